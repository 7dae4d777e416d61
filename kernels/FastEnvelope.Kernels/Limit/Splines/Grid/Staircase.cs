using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Chooses the lines of cells that follow an oblique edge in steps, within it or round it. The error is the area between the
/// steps and the edge, which is least where the steps' corners lie on that edge. So the lines along each axis are chosen in turn,
/// from among the places where those of the other axis cross an edge. No bound depends on the choice for its truth.
/// </summary>
internal sealed class Staircase
{
    // At a fineness of 1 a line is worth this share of the base's area, for a stress and for a velocity.
    private const double StressLineWorth = 9e-4, VelocityLineWorth = 6e-4;

    // Lines are no closer than this, and cells are mirrored if the outline is its own image to within this.
    private const double LeastSpacing = 2e-3, NearlyMirrored = 1e-3;

    // A line is taken to miss a corner by no more than this only by rounding.
    private const double Rounding = 1e-14;

    // Steps that leave a stress less than this share of the base are made finer.
    private const double LeastShare = 0.5;

    private readonly PlanOutline[] outlines;
    private readonly bool[] isMirrored;
    private readonly bool isWithin;
    private readonly double worth;

    private Staircase(PlanOutline outline, PlanFit fit, double fineness)
    {
        isMirrored = [outline.IsMirrored(Direction.X, NearlyMirrored), outline.IsMirrored(Direction.Y, NearlyMirrored)];
        outlines = [outline];
        foreach (int axis in Enumerable.Range(0, 2).Where(axis => isMirrored[axis] && !outline.IsMirrored(axis)))
        {
            outlines = [.. outlines, .. outlines.Select(one => one.Mirrored(axis))];
        }

        isWithin = fit == PlanFit.Within;
        worth = (isWithin ? StressLineWorth : VelocityLineWorth) * outline.Area / (fineness * fineness);
    }

    public static PlanCells Of(PlanOutline outline, PlanFit fit, double fineness)
    {
        for (; ; fineness *= 1.3)
        {
            Staircase steps = new(outline, fit, fineness);
            (PlanCells cells, double area) = Enumerable.Range(0, 2).Select(first => steps.StartingAlong(first, fit))
                .MinBy(found =>
                Math.Abs(found.Area - outline.Area)
                + (steps.worth * (found.Cells.LinesAlong(Direction.X).Length + found.Cells.LinesAlong(Direction.Y).Length)));
            if (area > LeastShare * outline.Area)
            {
                return cells;
            }
        }
    }

    /// <summary>Two edges that face each other can share their steps only if the first lines cross both of them.</summary>
    private (PlanCells Cells, double Area) StartingAlong(int first, PlanFit fit)
    {
        var lines = new double[2][];
        lines[first] = LinesAlong(first, LinesAlong(1 - first, FirstRows(first)));
        lines[1 - first] = LinesAlong(1 - first, lines[first]);
        (double[] x, double[] y) = (lines[Direction.X], lines[Direction.Y]);
        var cells = PlanCells.Stepped(outlines[0], fit, x, y, outlines[1..]);
        return (cells, (
            from i in Enumerable.Range(1, x.Length - 1)
            from j in Enumerable.Range(1, y.Length - 1)
            where cells.Covers(i, j)
            select (x[i] - x[i - 1]) * (y[j] - y[j - 1])).Sum());
    }

    /// <summary>
    /// Between two levels of corners, n steps on each of m edges lose Σ width·height/2n and need n·(1 + m) lines.
    /// </summary>
    private double[] FirstRows(int axis)
    {
        double[] levels = outlines[0].CornersAlong(axis);
        List<double> rows = [levels[0]];
        foreach ((double from, double to) in levels.Zip(levels.Skip(1)))
        {
            double[] widths = [.. outlines[0].Edges.Select(edge => Crossing(edge, 1 - axis, from, to))
                .OfType<(double From, double To)>().Select(reach => reach.To - reach.From).Where(width => width > LeastSpacing)];
            int steps = Math.Max((int)Math.Round(Math.Sqrt(widths.Sum() * (to - from) / (2 * worth * (1 + widths.Length)))), 1);
            rows.AddRange(Enumerable.Range(1, steps - 1).Select(at => double.Lerp(from, to, (double)at / steps)).Append(to));
        }

        return [.. rows];
    }

    /// <summary>
    /// The places along an axis between which an edge runs within a row, or null if it does not enter that row.
    /// </summary>
    private static (double From, double To)? Crossing((Place From, Place To) edge, int axis, double low, double high)
    {
        (double start, double end) = (PlanOutline.Along(1 - axis, edge.From), PlanOutline.Along(1 - axis, edge.To));
        if (Math.Max(start, end) <= low + Rounding || Math.Min(start, end) >= high - Rounding)
        {
            return null;
        }

        (double first, double last) = (PlanOutline.Along(axis, edge.From), PlanOutline.Along(axis, edge.To));
        double At(double level, double own, double place) =>
            level == own || first == last ? place : double.Lerp(first, last, (level - start) / (end - start));
        (double one, double other) = (At(Math.Clamp(start, low, high), start, first), At(Math.Clamp(end, low, high), end, last));
        return (Math.Min(one, other), Math.Max(one, other));
    }

    /// <summary>The stretches of a row that lie wholly within the base for a stress, or wholly off it for a velocity.</summary>
    private List<(double From, double To)> ClearStretches(int axis, double low, double high, double reach)
    {
        List<(double From, double To)> clear = [];
        double from = -reach;
        foreach ((double start, double end) in outlines.SelectMany(one => one.Edges)
            .Select(edge => Crossing(edge, axis, low, high))
            .OfType<(double, double)>().Order().Append((reach, reach)))
        {
            Place middle = axis == Direction.X ? ((from + start) / 2, (low + high) / 2) : ((low + high) / 2, (from + start) / 2);
            if (start > from && Array.TrueForAll(outlines, one => one.Holds(middle) == isWithin))
            {
                clear.Add((from, start));
            }

            from = Math.Max(from, end);
        }

        return clear;
    }

    /// <summary>
    /// The lines whose cells have the most area in clear stretches, less the worth of each line. It is the longest path through
    /// the stretches' ends. Along a mirrored axis that starts with the band across the middle.
    /// </summary>
    private double[] LinesAlong(int axis, double[] rows)
    {
        double reach = outlines.Max(one => one.CornersAlong(axis).Max(Math.Abs));
        (double Height, List<(double From, double To)> Clear)[] clear =
            [.. rows.Zip(rows.Skip(1), (low, high) => (high - low, ClearStretches(axis, low, high, reach)))];
        double[] places = [.. clear.SelectMany(row => row.Clear).SelectMany(stretch => new[] { stretch.From, stretch.To })
            .Append(-reach).Append(reach).Where(place => !isMirrored[axis] || place > LeastSpacing).Distinct().Order()];
        double Gain(double from, double to) => (to - from) * clear.Sum(row =>
            row.Clear.Exists(stretch => stretch.From <= from + Rounding && stretch.To >= to - Rounding) ? row.Height : 0);

        var best = new (double Score, int Before)[places.Length];
        for (int at = 0; at < places.Length; at++)
        {
            // Cells round a base must start at its very end, while those within it may start anywhere.
            best[at] =
                (isMirrored[axis] ? Gain(-places[at], places[at]) / 2 : isWithin || at == 0 ? 0 : double.NegativeInfinity, -1);
            for (int before = 0; before < at && places[at] - places[before] >= LeastSpacing; before++)
            {
                double score = best[before].Score + Gain(places[before], places[at]) - (worth / 2);
                best[at] = score > best[at].Score ? (score, before) : best[at];
            }
        }

        List<double> lines = [];
        int last = isWithin ? best.Index().MaxBy(end => end.Item.Score).Index : places.Length - 1;
        for (int at = last; at >= 0; at = best[at].Before)
        {
            lines.AddRange(isMirrored[axis] ? [places[at], -places[at]] : [places[at]]);
        }

        return lines.Count > 1 ? [.. lines.Order()] : [-reach, reach];
    }
}
