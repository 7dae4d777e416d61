using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Design;

/// <summary>Refines an envelope of six components for some cases, and shows the bracket as it narrows.</summary>
internal sealed class Bracketing(Session session, Solver solver, Foundation foundation, RefineOptions options)
    : IProgress<RefineProgress>
{
    public SpatialEnvelope Envelope { get; private set; } =
        Session.UntilInterrupted(cancellation => solver.SpatialEnvelope(foundation, cancellation));

    /// <summary>The part of a result that every type of problem has.</summary>
    public static Capacity Common(SpatialCapacity result) => new()
    {
        Factor = result.Factor,
        LowerBound = result.LowerBound,
        Mechanism = result.Mechanism,
        Status = result.Status,
        Kind = result.Kind,
        Warning = result.Warning,
    };

    public SpatialCapacity[] Solve(SpatialLoad[] scaled, SpatialLoad[] held) => Session.UntilInterrupted(cancellation =>
    {
        var results = new SpatialCapacity[scaled.Length];

        // A whole envelope answers as it is, unless a gap is asked for.
        Envelope = Envelope.Accuracy is not null && options.Gap is null
            ? Envelope
            : Envelope.Refine(scaled, held, options, this, cancellation);
        Envelope.Capacities(scaled, results, held, null, cancellation);
        return results;
    });

    public Capacity[] Solve(LoadCases table, List<LoadCase> cases)
    {
        SpatialCapacity[] results = [];
        table.Solve(
            () => results = Solve([.. cases.Select(item => item.SpatialScaled)], [.. cases.Select(item => item.SpatialHeld)]),
            row => cases[row].Line);
        return Array.ConvertAll(results, Common);
    }

    public void Report(RefineProgress value) => Show(session, value);

    public static void Show(Session session, RefineProgress value)
    {
        session.SoFar =
            $"the least factor is between {TerminalTable.Round(value.LowerBound)} and {TerminalTable.Round(value.Factor)}";
        session.Show($"{session.SoFar}; {value.OpenLoads} to narrow");
    }
}
