using System.CommandLine;
using FastEnvelope.Cli.Design;
using FastEnvelope.Cli.Loads;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class SizeCommand : ProblemCommand
{
    private const int MostCases = 1_000_000;

    private readonly LoadInput loads;
    private readonly Option<string> field;
    private readonly Option<string> from;
    private readonly Option<string> to;
    private readonly Option<string> save;
    private readonly TableOutput output;

    public SizeCommand()
        : base("size", "Find the least value of one field that carries every load case.")
    {
        loads = new(this);
        field = this.AddOption("--field", "NAME", "The field to vary, such as width or length.", required: true);
        Require = this.AddOption("--require", "FACTOR", "The factor that every case needs. The default is 1.");
        from = this.AddOption("--from", "VALUE", "The least value to try. The default is the problem's own over 64.");
        to = this.AddOption("--to", "VALUE", "The greatest. The default is the problem's own times 64.");
        save = this.AddOption("--save", "FILE", "Write the sized problem here.");
        output = new(this);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        var session = Session.Of(parsed);
        ProblemFields problem = foundation.IsSpatial
            ? throw new InvalidInputException("type", $"size takes problems of three components. Use sweep to try several sizes.")
            : new(ProblemText);
        string path = problem.Find(parsed.GetRequiredValue(field))
            ?? throw new UsageException(
                $"--field: '{parsed.GetValue(field)}' is unknown; it must be one of {string.Join(", ", problem.Paths)}.");
        double? own = problem.ValueOf(path) is double value and > 0 ? value : null;
        if ((parsed.Positive(from) ?? own / 64, parsed.Positive(to) ?? own * 64) is not (double least, double greatest)
            || least > greatest)
        {
            throw new UsageException(
                $"--from and --to: must give a rising range, and are needed where the problem has no {path} above 0.");
        }

        double required = parsed.Positive(Require!) ?? 1;
        using LoadCases table = loads.Open(parsed);
        List<LoadCase> cases = table.ReadAll(MostCases);
        Func<ReadOnlySpan<double>, Foundation> vary = problem.Varying(path);
        Dictionary<double, (Capacity Result, LoadCase Case, Envelope Envelope)> tried = [];
        double? Margin(double size, bool roughly)
        {
            Envelope envelope;
            try
            {
                Foundation varied = vary([size]);
                envelope = solver.Envelope(roughly ? varied.QuickerAndStronger ?? varied : varied, session);
            }
            catch (InvalidInputException)
            {
                return null;
            }

            (int weakest, Capacity result) = table.Capacities(envelope, cases).Index()
                .MinBy(item => item.Item.Status == CapacityStatus.NotConverged ? 0 : item.Item.Factor);
            tried[size] = (result, cases[weakest], envelope);
            session.Report(Math.Min(tried.Count / 24.0, 0.99));
            return result.Status == CapacityStatus.NotConverged ? double.NegativeInfinity : Math.Log(result.Factor / required);
        }

        // A layered profile can make capacity fall and rise again, so most problems climb in small steps.
        double ratio = foundation.IsMonotonic ? 8 : 1.1;
        string[] inputs = [PathOf(parsed), .. loads.Paths(parsed)];

        // A tight envelope takes seconds, and is never above the closed-form one, so nothing passes before that does.
        bool isTight = foundation.QuickerAndStronger is not null;
        double? answer = new Sizer(size => Margin(size, isTight), path == "count", 1e-6).Least(least, greatest, ratio);
        if (isTight && answer is double floor)
        {
            answer = new Sizer(size => Margin(size, false), false, 2e-3).Least(floor, greatest, 1.25);
        }

        if (answer is not double found)
        {
            string best = tried.Count == 0 ? "None of them makes a valid problem."
                : tried.MaxBy(item => item.Value.Result.Factor) is var (at, (most, worst, _))
                    ? $"The best is a factor of {TerminalTable.Round(most.Factor)} at {TerminalTable.Round(at)}, for "
                        + $"{worst.Name}." : "";
            session.Say($"no {path} from {least} to {greatest} carries every case at a factor of {required}. {best}");
            session.ExitCode = 1;
            return;
        }

        // The case that failed just below sets the value. If its held load did, it need not have the least factor now.
        Envelope sized = tried[found].Envelope;
        LoadCase load = tried[tried.Keys.Where(size => size < found).DefaultIfEmpty(found).Max()] is
        { Result.Status: CapacityStatus.HeldLoadFails } below ? below.Case : tried[found].Case;
        Capacity governing = sized.Capacity(load.Scaled, load.Held);
        List<LoadCase> heldAlone = cases.ConvertAll(item =>
            item with { SpatialScaled = item.SpatialHeld, SpatialHeld = default });
        (int heaviest, Capacity reserve) = table.Capacities(sized, heldAlone).Index().MinBy(item => item.Item.Factor);
        if (reserve.Factor < required)
        {
            session.Warn(
                $"the held load of {cases[heaviest].Name} has a factor of only {TerminalTable.Round(reserve.Factor)} by itself. "
                + "--require applies to the scaled part, so size without --hold too.");
        }

        WarningTally warnings = new();
        foreach ((int row, Capacity result) in table.Capacities(sized, cases).Index())
        {
            warnings.Add(result.Warning, at => cases[at].Name, row);
        }

        WarningTally.TellNotes(session, sized.Notes.Concat(
            found == tried.Keys.Min() ? ["The least valid value that was tried already passes. Give --from to go lower."] : []),
            [governing.Warning]);
        warnings.Tell(session);
        table.Tell(session);
        CapacityColumns columns = new(foundation, details: false);
        output.Write(parsed, inputs, ["field", "value", "case", "row", .. columns.Header],
            rows => columns.Write(rows.Add(path).Add(found).Add(load.Name).Add(load.Line), governing, table.Warning));
        if (parsed.GetValue(save) is string target)
        {
            TableOutput.WriteText(parsed, target, inputs, problem.TextWith(path, found));
        }
    }
}
