using System.Globalization;
using System.Text.Json.Nodes;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Robustness;

public sealed class EveryTypeTests(ITestOutputHelper output) : Workspace
{
    private static readonly Solver Scalar = Strips.Emulating(Backend.Scalar, 1);

    /// <summary>A problem of six components takes seconds, and has tests of its own.</summary>
    public static TheoryData<string> PlaneTypes =>
        [.. ProblemFile.Types.Where(type => type is not ("footing" or "footing-clay" or "group"))];

    [Theory]
    [MemberData(nameof(PlaneTypes))]
    public void RandomProblemsGiveSoundResultsInAnyUnitsAndOnAnyWidth(string type)
    {
        RandomProblems seeded = new(11);
        JsonObject[] problems =
        [
            .. Enumerable.Range(0, 200 * RandomProblems.Trials).Select(i => seeded.Of(type, 0.5 + (i % 3))).Where(IsValid)
                .Take(
                    RandomProblems.Trials / (type.EndsWith("e-pile", StringComparison.Ordinal) || type == "strip-clay" ? 3 : 1)),
        ];

        // A footing's slice is a search of its own on each back end, and RandomFootingTests compares those by their brackets.
        problems = Array.FindAll(problems, problem => !RandomProblems.HasFootingAsElement(problem));
        Assert.NotEmpty(problems);
        output.WriteLine($"{problems.Length} problems");
        Assert.All(problems.Select(problem => problem.ToJsonString()), text => Examine(JsonNode.Parse(text)!, seeded));
    }

    [Fact]
    public void RoundingGivesAFreeHeadNoMoment() => Assert.Equal(
        (0, 0), new LongPile(4157, new(9.270787065538268, 1.2069333974592864), [new(0, 312250.9217710406)], PileHead.Free)
            .Envelope().Range(Axis.M));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void TheLocaleChangesNoFileAndNoMessage(string locale)
    {
        static string[] Texts() =>
        [
            ProblemFile.Schema(),
            .. ProblemFile.Types.Where(type =>
                !type.EndsWith("-pile", StringComparison.Ordinal) && type is not ("footing" or "footing-clay" or "group"))
            .Select(type => Foundation.FromJson(Problems.QuickTemplate(type)).Envelope())
                .SelectMany(envelope => envelope.Notes.Append(Foundations.StripClay.TightStrips.Saved(envelope))),
            Foundations.StripClay.TightStrips.Saved(new StripOnClay(1.5, new(0.5, 0.25)).Envelope()),
            .. Foundations.FootingClay.Footings.Envelope("skirts on a crust").Notes,
            new ProblemFields(ProblemFile.Template("grillage")).TextWith("SOIL.FRICTIONANGLE", 30.5),
            Assert.Throws<InvalidInputException>(() => new Clay(-1.5)).Message,
            Assert.Throws<InvalidInputException>(() => Foundation.FromJson("""{"type": "STRIP-CLAY"}""")).Message,
        ];

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string[] expected = Texts();
        CultureInfo.CurrentCulture = new(locale);
        Assert.Equal("1,5", $"{1.5}");
        Assert.Equal(expected, Texts());

        Write("loads.csv", "id,V [KIPS],H\n1,1.5,0.25\n");
        string[] command = ["capacity", PathOf("problem.json"), PathOf("loads.csv")];
        Assert.Equal(Repository.RunBuilt("fastenvelope", command),
            Repository.RunBuilt("fastenvelope", command, $"LC_ALL={locale.Replace('-', '_')}.UTF-8"));
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512=0")]
    [InlineData("DOTNET_EnableAVX2=0")]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    public void FewerInstructionsGiveTheSameAnswers(string setting) =>
        Assert.All(["strip-clay", "strip-drained", "system", "grillage", "pipe-pile"], type =>
        {
            Write("problem.json", Problems.QuickTemplate(type));
            Write("loads.csv", type == "grillage" ? "V\n1\n2\n" : type == "pipe-pile" ? "H,M\n1,2\n-1,9\n"
                : "V,H,M\n90,5,60\n90,-9,200\n");
            var narrow = Rows(
                Repository.RunBuilt("fastenvelope", ["capacity", PathOf("problem.json"), PathOf("loads.csv")], setting).Output);
            Assert.Equal(2, narrow.Count);
            Assert.All(
                Rows(Succeeds("capacity problem.json loads.csv", type == "strip-drained" ? "twice" : null)).Zip(narrow),
                pair => Check.Close(Number(pair.First["factor"]), Number(pair.Second["factor"]), 1e-9));
        });

    private static bool IsValid(JsonNode problem) => Record.Exception(() => Foundation.FromJson(problem.ToJsonString())) switch
    {
        null => true,
        InvalidInputException => false,
        Exception other => throw new InvalidOperationException(problem.ToJsonString(), other),
    };

    private static void Examine(JsonNode problem, RandomProblems seeded)
    {
        Envelope envelope;
        try
        {
            envelope = Foundation.FromJson(problem.ToJsonString()).Envelope();
        }
        catch (InvalidInputException error) when (error.Field.Split('.')[^1] is "weight" or "verticalCapacity")
        {
            // Only solving shows that these are too great.
            return;
        }

        Load reach = envelope.Model.Frame.Scale;
        Vhm size = new(Finite(reach.V), Finite(reach.H), Finite(reach.M));
        Load[] loads =
        [
            .. Enumerable.Range(0, 24).Select(i => Problems.Covered(
                envelope,
                Load.Of(
                    size * new Vhm(i % 4 == 0 ? seeded.Signed() : Math.Abs(seeded.Signed()), seeded.Signed(),
                        seeded.Signed() / 2)))),
        ];
        Load[] held =
            [.. loads.Select((_, i) => default(Load).Plus(i % 2 * 0.5, Problems.Covered(envelope, envelope.Model.Frame.Centre)))];
        Capacity[] results = envelope.CapacitiesOf(loads, held);

        // From kN and m to N and mm, or to MN and m.
        (double force, double length) = seeded.Signed() > 0 ? (1e3, 1e3) : (1e-3, 1.0);
        double unit = SeededProblems.IsStrip(envelope.Foundation) ? force / length : force;
        Load[] Converted(Load[] given) =>
            [.. given.Select(load => Load.Of(load.ToVhm() * new Vhm(unit, unit, unit * length)))];
        bool converts = envelope.Foundation is not FoundationSystem { Elements: [{ Foundation: StripOnClay }] };
        double[] converted = converts
            ? Foundation.FromJson(RandomProblems.InUnits(problem, force, length).ToJsonString()).Envelope()
            .FactorsOf(Converted(loads), Converted(held))
            : envelope.FactorsOf(loads, held);
        Capacity[] byScalar = Scalar.Envelope(envelope.Foundation).CapacitiesOf(loads, held);
        double[] scalar = Array.ConvertAll(byScalar, result => result.Factor);
        foreach ((int i, Capacity result) in results.Index())
        {
            var context = (problem.ToJsonString(), loads[i], held[i], result);
            Assert.True(result.Factor >= 0 && double.IsFinite(result.Velocity.ToVhm().Size), $"{context}");
            Assert.True(result.Status != CapacityStatus.NotConverged, $"{context}");
            Assert.True(double.IsInfinity(result.Factor) == result.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails,
                $"{context}");

            // Loads are of the envelope's size, so a factor below 1e-3 only grazes it. Layers are promised 0.1 %.
            double error = (envelope.Model is PolytopeModel ? 1e-3 : 1e-6) * Math.Max(result.Factor, 1e-3);
            if (converts)
            {
                Assert.True(
                    scalar[i] == result.Factor || Math.Abs(scalar[i] - result.Factor) <= error, $"scalar {scalar[i]} {context}");
            }
            else
            {
                // Each back end builds its own polytope round a strip in a system. With no inner one, both lie within the stated
                // gap.
                Capacity other = byScalar[i];
                Check.AtMost(other.Factor + error, result.LowerBound ?? (result.Factor / 1.0005), context);
                Check.AtMost(result.Factor + error, other.LowerBound ?? (other.Factor / 1.0005), context);
            }

            Assert.True(converted[i] == result.Factor || Math.Abs(converted[i] - result.Factor) <= error,
                $"units {converted[i]} {context}");
        }

        static double Finite(double scale) => scale is > 0 and < double.PositiveInfinity ? scale : 1;
    }
}
