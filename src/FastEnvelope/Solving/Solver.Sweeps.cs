using System.Collections.Concurrent;

namespace FastEnvelope;

public sealed partial class Solver
{
    private readonly ConcurrentDictionary<ISweepGroup, EnvelopeModel> sweepModels = new();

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
        SweepCases cases = new(foundations, LoadSpans.Checked(loads, held), Launcher, sweepModels, RequiredFactor, cancellation);
        Require.Moderate(loads, nameof(loads));
        Require.Moderate(held, nameof(held));
        Dictionary<ISweepGroup, List<int>> groups = [];
        Dictionary<Foundation, List<int>> others = [];
        for (int row = 0; row < foundations.Length; row++)
        {
            Foundation foundation = Require.NotNull(foundations[row], nameof(foundations));
            (foundation.SweepGroup is ISweepGroup group ? RowsOf(groups, group) : RowsOf(others, foundation)).Add(row);
        }

        double done = 0;
        foreach ((ISweepGroup group, List<int> rows) in groups)
        {
            group.Solve(rows, cases, capacities);
            progress?.Report((done += rows.Count) / foundations.Length);
        }

        foreach ((Foundation foundation, List<int> rows) in others)
        {
            cancellation.ThrowIfCancellationRequested();
            EnvelopeModel model = InvalidInputException.Within($"foundations[{rows[0]}]", () => foundation.Model(Launcher));
            foreach (int row in rows)
            {
                cases.SolveOne(model, row, capacities);
            }

            progress?.Report((done += rows.Count) / foundations.Length);
        }
    }

    private static List<int> RowsOf<TKey>(Dictionary<TKey, List<int>> groups, TKey key)
        where TKey : notnull => groups.TryGetValue(key, out List<int>? rows) ? rows : groups[key] = [];
}
