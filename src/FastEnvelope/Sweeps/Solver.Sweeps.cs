namespace FastEnvelope;

public sealed partial class Solver
{
    private StripSweep? strips;

    /// <summary>
    /// The result for each of many foundations under a load of its own, as in a Monte Carlo study. Strips on linear clay share
    /// one vector job, and so do grillages. Any other foundation costs as much as building its envelope.
    /// </summary>
    /// <param name="foundations">The problems.</param>
    /// <param name="loads">A load to scale for each.</param>
    /// <param name="capacities">Receives a result for each.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A component is not finite or not covered, or the lengths differ.</exception>
    public void Sweep(
        ReadOnlySpan<Foundation> foundations,
        ReadOnlySpan<Load> loads,
        Span<Capacity> capacities,
        ReadOnlySpan<Load> held = default,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Require.Length(loads.Length, foundations.Length, nameof(loads));
        Require.Length(capacities.Length, foundations.Length, nameof(capacities));
        SweepCases cases = new(foundations, LoadCases.Checked(loads, held));
        Require.Moderate(loads, nameof(loads));
        Require.Moderate(held, nameof(held));
        Dictionary<(int, int), List<int>> bands = [];
        Dictionary<Foundation, List<int>> others = [];
        for (int row = 0; row < foundations.Length; row++)
        {
            Foundation foundation = Require.NotNull(foundations[row], nameof(foundations));
            (StripSweep.GroupOf(foundation) is (int, int) band ? RowsOf(bands, band) : RowsOf(others, foundation)).Add(row);
        }

        strips ??= new(Launcher);
        Load[] heldAlone = held.ContainsAnyExcept(default(Load)) && bands.Count > 0 ? new Load[foundations.Length] : [];
        Capacity[] reserves = new Capacity[heldAlone.Length];
        for (int row = 0; row < heldAlone.Length; row++)
        {
            heldAlone[row] = cases.Loads.HeldAt(row);
        }

        double done = 0;
        foreach (((int, int) band, List<int> rows) in bands)
        {
            strips.Solve(band, rows, cases, capacities, cancellation);
            if (heldAlone.Length > 0)
            {
                strips.Solve(band, rows, new(foundations, new(heldAlone, [])), reserves, cancellation);
                foreach (int row in rows)
                {
                    string? warning = ResultWarnings.OfHeld(capacities[row], reserves[row].Factor, RequiredFactor);
                    capacities[row] = capacities[row] with { Warning = warning };
                }
            }

            progress?.Report((done += rows.Count) / foundations.Length);
        }

        Dictionary<Foundation, EnvelopeModel> grillages = Grillage.Models(Launcher, [.. others.Keys.OfType<Grillage>()]);
        foreach ((Foundation foundation, List<int> rows) in others)
        {
            cancellation.ThrowIfCancellationRequested();
            EnvelopeModel model = grillages.GetValueOrDefault(foundation)
                ?? InvalidInputException.Within($"foundations[{rows[0]}]", () => foundation.Model(Launcher));
            foreach (int row in rows)
            {
                model.RequireCovered(loads.Slice(row, 1), nameof(loads), row);
                model.RequireCovered([cases.Loads.HeldAt(row)], nameof(held), row);
                capacities[row] = model.Capacity(loads[row], cases.Loads.HeldAt(row));
                new ResultWarnings(model, RequiredFactor)
                    .AddTo(cases.Loads.Slice(row, 1), capacities.Slice(row, 1), cancellation);
            }

            progress?.Report((done += rows.Count) / foundations.Length);
        }
    }

    private static List<int> RowsOf<TKey>(Dictionary<TKey, List<int>> groups, TKey key)
        where TKey : notnull => groups.TryGetValue(key, out List<int>? rows) ? rows : groups[key] = [];
}

internal readonly ref struct SweepCases(ReadOnlySpan<Foundation> foundations, LoadCases loads)
{
    public ReadOnlySpan<Foundation> Foundations { get; } = foundations;

    public LoadCases Loads { get; } = loads;
}
