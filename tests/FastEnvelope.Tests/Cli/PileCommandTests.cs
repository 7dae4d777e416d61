namespace FastEnvelope.Tests.Cli;

public sealed class PileCommandTests : Workspace
{
    [Fact]
    public void APrintedProfileIsAPilesResistance()
    {
        Write("problem.json", """{"type": "plate-pile", "width": 1, "length": 8, "soil": {"su0": 1}}""");
        Check.Close(2 + (3 * Math.PI), Number(Rows(Succeeds("profile problem.json"))[^1]["Np"]), 1e-9);
        Write(
            "problem.json",
            $$"""{"type": "short-pile", "length": 8, "axialCapacity": 1, "resistance": {{Succeeds("profile problem.json --resistance")}}}""");
        Check.Close(73.4085796, Foundation.FromJson(Read("problem.json")).Envelope().Range(Axis.H).Greatest, 1e-6);
        IsRefused("profile problem.json", "type", "pipe-pile");
    }

    [Fact]
    public void AResistanceRefusesTheKeysThatItWouldIgnore()
    {
        Write("problem.json", """
            {"type": "long-pile", "axialCapacity": 1, "plasticMoment": 1,
             "resistance": {"type": "pipe-pile", "diameter": 1, "length": 20, "soil": {"su0": 1}, "head": "free"}}
            """);
        IsRefused("capacity problem.json loads.csv", "resistance.head", "rigid");
    }

    [Fact]
    public void AxialCapacityAndPadeyesHaveTheirTables()
    {
        const string Rest = """ "diameter": 4, "length": 16, "soil": {"su0": 0, "gradient": 1.2, "unitWeight": 6}""";
        Write("problem.json", $$"""{"type": "axial-pile", {{Rest}}}""");
        Check.Close(Math.PI * 4 * 1.2 * 128, Number(Rows(Succeeds("profile problem.json"))[^1]["tension"]), 1e-12);
        Write("problem.json", $$"""{"type": "suction-caisson", "adhesion": 1, {{Rest}}}""");
        var rows = Rows(Succeeds("padeye problem.json --angle 20 --points 200"));
        Check.Close(Number(rows[0]["best_capacity"]), rows.Max(row => Number(row["capacity"])), 1e-3);
        IsRefused("padeye problem.json --angle 100", "--angle", "from 0 to 90");
    }
}
