namespace FastEnvelope.Tests.Cli;

/// <summary>Each misuse is named in the library's result, in the row, on standard error and in the report.</summary>
public sealed class WarningTests : Workspace
{
    private const string Sand =
        """{"type": "conventional-sand", "shape": "circle", "width": 30, "interfaceAngle": 35, "soil": {"frictionAngle": 35, "unitWeight": 10}}""";
    private const string Pinned =
        """{"type": "system", "elements": [{"type": "green-footing", "x": -10, "area": 50, "su": 10}, {"type": "green-footing", "x": 10, "area": 50, "su": 10}]}""";
    private const string Pipe = """{"type": "pipe-pile", "diameter": 1, "length": 20, "soil": {"su0": 30, "unitWeight": 7}}""";

    private const string Lens = """
        "soil": {"layers": [{"top": 0, "bottom": 18, "su": 20, "unitWeight": 8},
            {"top": 18, "bottom": 18.2, "su": 200, "unitWeight": 8},
            {"top": 18.2, "bottom": 40, "su": 20, "unitWeight": 8}]}
        """;

    public static TheoryData<string, string, double[], string, string, double[]> Cases => new()
    {
        // The problem, the options, a load that needs the warning, its words, and a problem and load that do not.
        { Sand, "--require 2", [60000, 40000, 0], "sliding or overturning", Sand, [60000, 10000, 0] },
        { UniformClay, "--hold V", [5, 0.01, 0], "over 90 %", UniformClay, [3, 0.01, 0] },
        { UniformClay, "--hold V,M --require 2", [3, 0.01, 0.1], "falls short of the required", UniformClay, [1, 0.01, 0.1] },
        { Caisson(18.01, Lens), "", [-20000, 0, 0], "punch", Caisson(30, Lens), [-20000, 0, 0] },
        { Axial(18.1, Lens), "", [100, 0, 0], "punch", Axial(30, Lens), [100, 0, 0] },
        { Caisson(4, "\"soil\": {\"su0\": 10}"), "", [500, 0, 0], "too short", Caisson(5, "\"soil\": {\"su0\": 10}"),
            [500, 0, 0] },
        { Caisson(30, Lens + ", \"gap\": true"), "", [-500, 50, 0], "reverse end bearing", Caisson(30, Lens + ", \"gap\": true"),
            [500, 0, 0] },
        { Piles(3), "", [0, 1000, 0], "3 diameters apart", Piles(9), [0, 1000, 0] },
        { Pinned, "", [0, 500, 0], "no contact force", Pinned, [1000, 500, 0] },
        { Pinned, "", [1000, 400, 10000], "no contact force", Pinned, [4000, 10, 100] },
        { Crust(2), "", [100, 0, 0], "bottom of the layers", Crust(30), [100, 0, 0] },
        { Rectangle(12, 6), "", [100, 0, 0], "longer side", Rectangle(6, 12), [100, 0, 0] },
        { Axial(10, Light("")), "", [100, 0, 0], "layers[1] has no unitWeight", Axial(10, Light(", \"unitWeight\": 0")),
            [100, 0, 0] },
        { """{"type": "system", "elements": [{"type": "sand-footing", "width": 10, "capacity": 1000}]}""", "",
            [550, 0, 0], "lower_bound proves nothing", Pinned, [1000, 0, 0] },
        { Pile("\"axialCapacity\": 9000,"), "", [100, 0, 0], "typed axial capacities", Pile("\"axialCapacity\": 900,"),
            [100, 0, 0] },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void AMisuseIsNamedWhereverItsResultGoes(string problem, string options, double[] load, string words, string sound,
        double[] soundLoad)
    {
        Assert.Contains(words, InLibrary(problem, options, load), StringComparison.Ordinal);
        Assert.DoesNotContain(words, InLibrary(sound, options, soundLoad), StringComparison.Ordinal);
        Write("problem.json", problem);
        Write("loads.csv", FormattableString.Invariant($"V,H,M\n{load[0]},{load[1]},{load[2]}"));
        (_, string output, string error) = Run($"capacity problem.json loads.csv {options}");
        Assert.Contains(words, Rows(output)[0]["warning"], StringComparison.Ordinal);
        Assert.Contains(error.Split('\n'), line => line.Contains("warning: row 2: ", StringComparison.Ordinal)
            && line.Contains(words, StringComparison.Ordinal));
        if (!problem.Contains("strip-clay\", \"width\": 10, \"soil\": {\"su0\"", StringComparison.Ordinal))
        {
            // A system of strips would take minutes to trace.
            Run($"report problem.json loads.csv {options} -o report.html");
            Assert.Contains(words, Read("report.html").Split("id=\"data\"")[1], StringComparison.Ordinal);
        }
    }

    [Fact]
    public void ATableOfUpwardLoadsIsDoubtedUnlessTheFoundationIsAnAnchor()
    {
        Write("loads.csv", "V,H\n-1,0.1\n0,0.1\n-2,0.1");
        (_, string output, string error) = Run("capacity problem.json loads.csv");
        Run("report problem.json loads.csv -o report.html");
        Assert.All([.. Rows(output).Select(row => row["warning"]), error, Read("report.html")], text =>
            Assert.Contains("positive down", text, StringComparison.Ordinal));
        Assert.NotNull(Foundation.FromJson(UniformClay).TableWarning([new(0, 1, 0)], [new(-1, 0, 0)]));
        Assert.Null(Foundation.FromJson(UniformClay).TableWarning([new(-1, 0, 0), new(1, 0, 0)]));
        Assert.Null(Foundation.FromJson(Caisson(30, Lens)).TableWarning([new(-1, 0, 0)]));
    }

    [Fact]
    public void ASweepWarnsOfItsHeldLoads()
    {
        Write("loads.csv", "width,V,H\n1,5,0.01\n2,5,0.01");
        Assert.Equal([true, false], Rows(Run("sweep problem.json loads.csv --hold V").Output)
            .Select(row => row["warning"].Contains("held", StringComparison.Ordinal)));
    }

    /// <summary>
    /// In uniform clay of su = 30 with σ'v = 7·z, α is 0.5·ψ^−0.25 down to 30/7, 0.5·ψ^−0.5 to 120/7, and then 1.
    /// </summary>
    [Fact]
    public void APileTakesItsAxialCapacitiesFromItsSoilAndSizeSeesThem()
    {
        static double Shaft(double length) => Math.PI * 30 * ((30 / 7.0 * (0.4 + (7 / 3.0))) + length - (120 / 7.0));
        Envelope envelope = Foundation.FromJson(Pile("")).Envelope();
        Check.Close(Shaft(20) + (9 * 30 * Math.PI / 4), envelope.AxisCapacities.V, 1e-6);
        Check.Close(Shaft(20), envelope.Capacity(new(-1, 0, 0)).Factor, 1e-6);
        Write("problem.json", Pile(""));
        Write("loads.csv", FormattableString.Invariant($"V\n{-Shaft(31)}"));
        Check.Close(31, Number(
            Rows(Run("size problem.json loads.csv --field resistance.length --from 25 --to 40").Output)[0]["value"]), 1e-5);
    }

    [Fact]
    public void LayersThatMeetToRoundingAreAccepted() =>
        Check.Close(40, new Clay([new(0, 0.1 + 0.2, 20), new(0.3, 25, 40)]).Strength.At(1), 1e-15);

    private static string InLibrary(string problem, string options, double[] load)
    {
        using var solver =
            Solver.Create(new() { RequiredFactor = options.Contains("--require", StringComparison.Ordinal) ? 2 : 1 });
        Load held = !options.Contains("--hold", StringComparison.Ordinal) ? default : new(load[0], 0, load[2]);
        return solver.Envelope(Foundation.FromJson(problem)).Capacity(new(load[0] - held.V, load[1], load[2] - held.M), held)
            .Warning ?? "";
    }

    private static string Caisson(double length, string rest) =>
        FormattableString.Invariant(
            $$"""{"type": "suction-caisson", "diameter": 5, "length": {{length}}, "adhesion": 0.5, {{rest}}}""");

    private static string Axial(double length, string soil) =>
        FormattableString.Invariant($$"""{"type": "axial-pile", "diameter": 1, "length": {{length}}, {{soil}}}""");

    private static string Light(string weight) =>
        $$""" "soil": {"layers": [{"top": 0, "bottom": 2, "su": 20, "unitWeight": 8}, {"top": 2, "bottom": 40, "su": 20{{weight}}}]}""";

    private static string Pile(string keys) =>
        $$"""{"type": "long-pile", {{keys}} "plasticMoment": 1000, "resistance": {{Pipe}}}""";

    private static string Piles(int spacing) =>
        $$"""{"type": "system", "elements": [{{Pile("")}}, {{Pile($"\"x\": {spacing},")}}]}""";

    private static string Crust(int depth) =>
        $$$"""{"type": "strip-clay", "width": 10, "soil": {"layers": [{"top": 0, "bottom": {{{depth}}}, "su": 10}]}}""";

    private static string Rectangle(int width, int length) =>
        $$$"""{"type": "rectangle-clay", "width": {{{width}}}, "length": {{{length}}}, "soil": {"su0": 3}}""";
}
