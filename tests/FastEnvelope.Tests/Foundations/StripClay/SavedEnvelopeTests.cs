using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.StripClay;

public sealed class SavedEnvelopeTests : Workspace
{
    private static string Stored => Repository.Read("tests/FastEnvelope.Tests/Data/saved-version-1.json");

    [Theory]
    [MemberData(nameof(TightStrips.Names), MemberType = typeof(TightStrips))]
    public void ASavedEnvelopeGivesTheSameResults(string name)
    {
        Envelope built = TightStrips.Named(name);
        Envelope opened = Foundation.FromJson(built.Saved()).Envelope();
        Load[] loads = TightStrips.Loads(built, 2000);
        Assert.Equal(built.Notes, opened.Notes);
        Assert.All(built.FactorsOf(loads).Zip(opened.FactorsOf(loads)), pair => Check.Close(pair.First, pair.Second, 1e-9));
        Assert.All(opened.CapacitiesOf(loads).Where(result => result.Mechanism == StripMechanisms.Field).Take(1),
            optimised => Check.Refused("type", "keeps no fields", () => opened.Field(optimised)));
    }

    [Fact]
    public void AFileOfVersionOneStillOpens()
    {
        // A smooth strip, 2 wide, on clay of strength 3.
        Envelope envelope = Foundation.FromJson(Stored).Envelope();
        Check.Close(6 * (2 + Math.PI), envelope.AxisCapacities.V, 1e-9);
        Assert.Equal(0, envelope.AxisCapacities.H);
        Assert.Same(StripMechanisms.Field, envelope.Capacity(new(1, 0, 0.1)).Mechanism);
        Check.Refused("type", "keeps no fields", () => envelope.Field(envelope.Capacity(new(1, 0, 0.1))));
    }

    [Fact]
    public void ADamagedOrNewerFileIsRefused()
    {
        foreach (int length in new[] { 40, Stored.Length / 2, Stored.TrimEnd().Length - 1 })
        {
            Assert.Contains("cut short", Assert.Throws<InvalidInputException>(() => Foundation.FromJson(Stored[..length]))
                .Message, StringComparison.Ordinal);
        }

        Refused("version", "newer release", "\"version\": 1", "\"version\": 99, \"more\": 0");
        Refused("checksum", "edited or damaged", "\"su0\": 3", "\"su0\": 2");
        Refused("checksum", "edited or damaged", "[\"field\", 0.", "[\"field\", 1.");

        static void Refused(string field, string saying, string before, string after) =>
            Check.Refused(field, saying, () => Foundation.FromJson(Stored.Replace(before, after, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("""{"type": "strip-clay", "width": 1, "soil": {"layers": [{"top": 0, "bottom": 0.4, "su": 1}]}}""")]
    [InlineData("""{"type": "green-footing", /* off centre */ "x": 2, "area": 5, "su": 1}""")]
    [InlineData(UniformClay)]
    public void CommandsOpenASavedFileInPlaceOfItsProblem(string problem)
    {
        Write("problem.json", problem);
        Write("loads.csv", "V,H,M\n1,0.1,2\n3,-1,0\n");
        Assert.Empty(Succeeds("save problem.json -o saved.json"));
        Assert.Equal(Succeeds("capacity problem.json loads.csv"), Succeeds("capacity saved.json loads.csv"));
        IsRefused("save problem.json -o problem.json", "is an input");
    }
}
