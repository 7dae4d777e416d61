using System.CommandLine;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Loads;
using FastEnvelope.Cli.Plots;

namespace FastEnvelope.Cli.Commands;

internal sealed class SectionCommand : LocusCommand
{
    private const int MostCases = 5000;
    private const int MostDrawnPoints = 100_000;

    private readonly Option<string> at;
    private readonly Option<string[]> others = new("--with")
    {
        Description = "Another problem to draw over it. May be repeated.",
        HelpName = "PROBLEM",
    };
    private readonly LoadInput loads;

    public SectionCommand()
        : base("section", "Write or draw the failure curve at a fixed V, H or M.", 360, ".csv", ".json", ".npy", ".svg")
    {
        at = this.AddOption("--at", "V=300", "The component that is fixed, and its value.", required: true);
        Add(others);
        loads = new(this, "--loads");
    }

    protected override string[] OtherInputs(ParseResult parsed) => [.. parsed.GetValue(others) ?? [], .. loads.Paths(parsed)];

    protected override void Write(
        ParseResult parsed, Solver solver, Foundation foundation, int points, string format, OutputFile file)
    {
        string plane = parsed.GetRequiredValue(at);
        if (plane.Split('=') is not [string name, string number]
            || Names.AxisNamed(name) is not Axis axis
            || !NumberText.TryParse(number, out double value))
        {
            throw new UsageException($"--at: must be V, H or M with a finite number, as in V=300, but is '{plane}'.");
        }

        if (format == ".svg" ? points > MostDrawnPoints : OtherInputs(parsed).Length > 0)
        {
            throw new UsageException(
                format == ".svg"
                    ? $"--points: a picture takes at most {MostDrawnPoints}."
                    : "--with and --loads: need an output that ends in .svg.");
        }

        Envelope envelope = Build(parsed, solver, foundation);
        Section section = Trace(PathOf(parsed), envelope);
        if (format != ".svg")
        {
            LocusFile.Write(section, format, file, foundation.Units);
            return;
        }

        SectionPlot plot = new(PathOf(parsed), foundation, section, (parsed.GetValue(others) ?? []).Select(
            path =>
                (path, InFile(path, () => Trace(path, Build(parsed, solver, Other(path)))))));
        if (loads.Paths(parsed).Length > 0)
        {
            using LoadCases table = loads.Open(parsed);
            List<LoadCase> cases = table.ReadAll(MostCases);
            table.Tell(Session.Of(parsed));
            plot.Mark(cases, table.Capacities(envelope, cases));
        }

        plot.Write(file.Writer);

        Foundation Other(string path) => Foundation.FromJson(InputFile.ReadAll(path)) is var other
            && (other.Units, foundation.Units) is (UnitSystem theirs, UnitSystem ours)
            && (ours.FactorFrom(Unit.Parse(theirs.Force)!), ours.FactorFrom(Unit.Parse(theirs.Length)!)) != (1, 1)
                ? throw new UsageException($"{path}: units: must be {ours} to be drawn with {PathOf(parsed)}, but are {theirs}.")
                : other;

        Section Trace(string path, Envelope of)
        {
            try
            {
                return Noting(parsed, of.Section(axis, value, points, Session.Of(parsed)));
            }
            catch (InvalidInputException error) when (error.Field == "value")
            {
                throw new UsageException($"{path}: --at: {error.Reason}", error);
            }
        }
    }
}
