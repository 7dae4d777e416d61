using System.Text.Json.Nodes;

namespace FastEnvelope.Tests;

/// <summary>Problems and loads in the Data folder, whose answers were computed elsewhere.</summary>
internal static class StoredCases
{
    public static List<Capacity> Meet(string name, int count, Backend backend)
    {
        using Solver solver = Strips.Emulating(backend, 2);
        JsonArray cases = JsonNode.Parse(Repository.Read($"tests/FastEnvelope.Tests/Data/{name}.json"))!.AsArray();
        List<Capacity> results = [];
        foreach (var problem in cases.GroupBy(item => item!["problem"]!.ToJsonString()))
        {
            Envelope envelope = solver.Envelope(Foundation.FromJson(problem.Key));
            foreach (JsonNode item in problem.OfType<JsonNode>())
            {
                Load load = new((double)item["load"]!["V"]!, (double)item["load"]!["H"]!, (double)item["load"]!["M"]!);
                Capacity result = item["hold"] is null ? envelope.Capacity(load) : envelope.HoldingV(load);
                Assert.Equal(CapacityStatus.Ok, result.Status);
                results.Add(result);
                if (item["factor"] is JsonNode factor)
                {
                    Check.Close((double)factor, result.Factor, (double)item["tolerance"]!, item.ToJsonString());
                }
                else
                {
                    Check.AtLeast((double)item["atLeast"]!, result.Factor, item.ToJsonString());
                    Check.AtMost((double)item["atMost"]!, result.Factor, item.ToJsonString());
                }
            }
        }

        Assert.Equal(count, results.Count);
        return results;
    }

    public static Capacity HoldingV(this Envelope envelope, Load load) =>
        envelope.Capacity(load with { V = 0 }, new(load.V, 0, 0));

    public static Envelope Envelope(this Foundation foundation) => Strips.Solver.Envelope(foundation);

    public static Foundation Example(string path) => Foundation.FromJson(Repository.Read($"examples/{path}.json"));

    public static GrillageCapacity[] Carry(this Solver solver, GrillageDesign[] designs)
    {
        var results = new GrillageCapacity[designs.Length];
        solver.GrillageCapacities(designs, results, null, Strips.Cancellation);
        return results;
    }

    public static double[] Stresses(this Solver solver, GrillageDesign[] designs)
    {
        double[] results = new double[designs.Length];
        solver.GrillageStresses(designs, results, null, Strips.Cancellation);
        return results;
    }

    public static GrillagePenetration[] Sink(this Solver solver, GrillageDesign[] designs, double[] loads)
    {
        var results = new GrillagePenetration[designs.Length];
        solver.GrillagePenetrations(designs, loads, results, null, Strips.Cancellation);
        return results;
    }
}
