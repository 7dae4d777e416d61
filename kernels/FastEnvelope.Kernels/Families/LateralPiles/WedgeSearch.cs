using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.LateralPiles;

/// <summary>
/// A pile's velocity, Speed − Turn·z, over the length that moves. Lengths are in widths, and the speed is not negative.
/// </summary>
internal readonly record struct PileMotion(double Speed, double Turn, double Reach)
{
    /// <summary>A wedge lies wholly above the centre of rotation.</summary>
    public double DeepestWedge => Turn > 0 ? Math.Min(Reach, Speed / Turn) : Reach;
}

/// <summary>
/// A wedge of the best shape for its depth, with the dissipation of the whole mechanism and its own share of that.
/// </summary>
internal readonly record struct Wedge(
    PileMotion Motion, double Depth, double First, double Second, double Total = 0, double Own = 0);

/// <summary>Runs a kernel on rows that <see cref="LateralTable"/> lays out.</summary>
internal delegate void WedgeLaunch(in Job job);

/// <summary>Finds the best depth of wedge for many motions of a pile at once. The kernel finds each wedge's shape.</summary>
/// <param name="table">The soil, in units of the pile's width and its mean strength.</param>
/// <param name="steps">The depths at which the strength jumps, where the best wedge often ends.</param>
/// <param name="launch">The kernel for the pile's shape.</param>
/// <param name="guess">A start for the wedge's two shape parameters, at a depth.</param>
internal sealed class WedgeSearch(double[] table, double[] steps, WedgeLaunch launch, Func<double,
    (double First, double Second)> guess)
{
    private const int Scan = 16;
    private const int Halvings = 11;

    public double[] Table => table;

    /// <summary>
    /// The capacity of a translating pile at each of some rising lengths. A wedge does not depend on the length below it, so one
    /// row of wedges serves them all. Murff (2012), equation 83, takes their differences.
    /// </summary>
    public double[] Translating(double[] lengths)
    {
        PileMotion motion = new(1, 0, lengths[^1]);
        Wedge[] row = Row(motion, [.. lengths.Concat(steps).Distinct().Order()]);
        Wedge[] wedges =
            [.. row, .. Refine([.. ValleysOf(row)], halvings: 3 + (int)Math.Log2(1 + (8 * motion.Reach / (lengths.Length - 1))))];
        return Array.ConvertAll(lengths, end =>
        {
            Wedge whole = Array.Find(row, wedge => wedge.Depth == end);
            return wedges.Min(wedge => wedge.Depth <= end ? wedge.Total : double.PositiveInfinity) - whole.Total + whole.Own;
        });
    }

    private Wedge Start(PileMotion motion, double depth) => guess(depth) is var (first, second)
        ? new(motion, depth, first, second)
        : default;

    /// <summary>The best wedge at each of many rising depths. A vector of them is solved first, and guides the rest.</summary>
    public Wedge[] Row(PileMotion motion, double[] depths)
    {
        const int Guides = 8;
        double Place(double depth) => (Guides - 1) * Math.Log(1 + depth) / Math.Log(1 + depths[^1]);
        Wedge[] guides = Evaluate(
            [.. Enumerable.Range(0, Guides)
                .Select(i => Start(motion, Math.Max(Math.Pow(1 + depths[^1], i / (Guides - 1.0)) - 1, depths[1] / 2)))]);
        return Evaluate(Array.ConvertAll(depths, depth =>
        {
            int at = Math.Min((int)Place(depth), Guides - 2);
            (Wedge above, Wedge below) = (guides[at], guides[at + 1]);
            double share = Math.Clamp(
                (Place(depth) - Place(above.Depth)) / Math.Max(Place(below.Depth) - Place(above.Depth), 1e-9), 0, 1);
            return new Wedge(
                motion, depth, double.Lerp(above.First, below.First, share), double.Lerp(above.Second, below.Second, share));
        }));
    }

    /// <summary>Scans each motion's depths, and refines every valley, because layers can make several.</summary>
    public Wedge[] Best(IReadOnlyList<PileMotion> motions)
    {
        double[][] depths = [.. motions.Select(motion => Enumerable.Range(0, Scan + 1)
            .Select(i => motion.DeepestWedge * i * i / (Scan * Scan)).Concat(steps.Where(step => step < motion.DeepestWedge))
            .Distinct().Order().ToArray())];
        Wedge[] scanned = Evaluate([.. motions.SelectMany((motion, i) => depths[i].Select(depth => Start(motion, depth)))]);
        List<(int Motion, Valley Valley)> valleys = [];
        for (int i = 0, start = 0; i < motions.Count; start += depths[i++].Length)
        {
            valleys.AddRange(ValleysOf(scanned[start..(start + depths[i].Length)]).Select(valley => (i, valley)));
        }

        var best = new Wedge[motions.Count];
        Array.Fill(best, new() { Total = double.PositiveInfinity });
        foreach ((int motion, Wedge wedge) in valleys.Select(valley => valley.Motion)
            .Zip(Refine([.. valleys.Select(valley => valley.Valley)])))
        {
            best[motion] = wedge.Total < best[motion].Total ? wedge : best[motion];
        }

        return best;
    }

    /// <summary>The wedges, in order of depth, that are no worse than their neighbours.</summary>
    public static IEnumerable<Valley> ValleysOf(Wedge[] row) => row
        .Select((wedge, i) => (wedge, above: row[Math.Max(i - 1, 0)], below: row[Math.Min(i + 1, row.Length - 1)]))
        .Where(near => near.wedge.Total <= near.above.Total && near.wedge.Total <= near.below.Total)
        .Select(near => new Valley(near.above.Depth, near.wedge, near.below.Depth));

    /// <summary>Halves both sides of each valley, until its floor is level to about 1e-8.</summary>
    public Wedge[] Refine(Valley[] valleys, int halvings = Halvings)
    {
        var trials = new Wedge[2 * valleys.Length];
        for (int step = 0; step < halvings; step++)
        {
            for (int i = 0; i < valleys.Length; i++)
            {
                (double above, Wedge floor, double below) = valleys[i];
                trials[2 * i] = floor with { Depth = (above + floor.Depth) / 2 };
                trials[(2 * i) + 1] = floor with { Depth = (below + floor.Depth) / 2 };
            }

            Evaluate(trials);
            for (int i = 0; i < valleys.Length; i++)
            {
                ((double above, Wedge floor, double below), Wedge upper, Wedge lower) =
                    (valleys[i], trials[2 * i], trials[(2 * i) + 1]);
                valleys[i] = upper.Total < Math.Min(floor.Total, lower.Total) && upper.Depth < floor.Depth
                    ? new(above, upper, floor.Depth)
                    : lower.Total < floor.Total && lower.Depth > floor.Depth ? new(floor.Depth, lower, below)
                    : new(upper.Depth, floor, lower.Depth);
            }
        }

        return Array.ConvertAll(valleys, valley => valley.Floor);
    }

    /// <summary>Replaces each guess with the best wedge of its depth.</summary>
    public Wedge[] Evaluate(Wedge[] wedges)
    {
        double[] rows = new double[wedges.Length * LateralTable.InputWidth];
        double[] results = new double[wedges.Length * LateralTable.OutputWidth];
        for (int i = 0, at = 0; i < wedges.Length; i++)
        {
            ref Wedge wedge = ref wedges[i];
            (rows[at++], rows[at++], rows[at++]) = wedge.Motion;
            (rows[at++], rows[at++], rows[at++]) = (wedge.Depth, wedge.First, wedge.Second);
        }

        launch(new Job { Table = table, Input = rows, Output = results });
        for (int i = 0, at = 0; i < wedges.Length; i++)
        {
            wedges[i] =
                wedges[i] with { Total = results[at++], Own = results[at++], First = results[at++], Second = results[at++] };
        }

        return wedges;
    }

    internal readonly record struct Valley(double Above, Wedge Floor, double Below);
}
