using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Neighbouring functions along an axis that make one shape of stress at a mudline with no strength. A normal stress is level
/// beside a skirt, whose vertical shear would otherwise have to match its slope, so the two functions there are one shape. Where
/// a skirt's line has no skirt, that level stress goes straight across it, so the four about it are one shape as well.
/// </summary>
/// <param name="First">The first function.</param>
/// <param name="Last">The last.</param>
/// <param name="Bands">The bands in which they lie.</param>
/// <param name="Line">The skirt's line at which it is level, or -1.</param>
/// <param name="Crosses">Whether it goes on across that line.</param>
internal readonly record struct StressRun(int First, int Last, BandSpan Bands = default, int Line = -1, bool Crosses = false)
{
    /// <summary>
    /// Those of a stress of some order, within the footing's reach. A shear, whose order is 1, is zero beside a skirt.
    /// </summary>
    public static StressRun[] All(GridAxis grid, Spline spline, int order)
    {
        bool IsBesideFace(int at) => grid.Faces.Any(node => at > spline.Before(node) - order && at < spline.After(node) + order);
        IEnumerable<StressRun> level =
            from node in order == 2 ? grid.Faces : []
            let before = spline.Before(node)
            let line = grid.LineAt(node)
            from run in new StressRun[]
            {
                new(before - 1, before, Line: line), new(before + 1, before + 2, Line: line),
                new(before - 1, before + 2, Line: line, Crosses: true),
            }
            select run;
        return
        [
            .. from run in Enumerable.Range(0, spline.Count).Where(at => !IsBesideFace(at)).Select(at => new StressRun(at, at))
                   .Concat(level)
               where grid.Holds(spline.From(run.First), spline.To(run.Last))
               orderby run.First, run.Last
               select run with { Bands = grid.BandsOf(spline.From(run.First), spline.To(run.Last)) },
        ];
    }

    /// <summary>Whether their product ends on a line only against a skirt, and crosses one only elsewhere.</summary>
    public static bool MeetSkirts(Footing footing, StressRun x, StressRun y) =>
        (x.Line < 0 || x.Crosses != footing.HasSideInAll(Direction.X, x.Line, y.Bands))
        && (y.Line < 0 || y.Crosses != footing.HasSideInAll(Direction.Y, y.Line, x.Bands));

    /// <summary>The row that adds its functions up, among so many.</summary>
    public Matrix Among(int count)
    {
        (int first, int last) = (First, Last);
        return Matrix.Of(1, count, (_, at) => at >= first && at <= last ? 1 : 0);
    }
}
