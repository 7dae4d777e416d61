using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>
/// A base in the axes that its grids use, and in units of its least size along those. They have its middle as their origin, and
/// are turned to lie along as much of its edge as they can.
/// </summary>
internal sealed class PlacedPlan
{
    /// <summary>Beyond so many lines along an axis, cells that follow every edge would be too many.</summary>
    public const int MostLines = 16;

    /// <summary>Two lines that are nearer than this would need cells that single precision cannot tell apart.</summary>
    public const double LeastSpacing = 2e-3;

    // Places that differ by no more than this differ only by the rounding of a decimal, a move or a turn.
    private const double Rounding = 5e-13;

    // A turn that leaves the base nearly its own mirror image is worth this much more oblique edge.
    private const double MirrorWorth = 1.6;

    /// <param name="region">The base, in the caller's axes and units.</param>
    /// <param name="skirts">The places of its inner skirts along x and along y.</param>
    public PlacedPlan(PlanOutline region, double[][] skirts)
    {
        Angle = region.IsRectilinear || skirts[0].Length + skirts[1].Length > 0 ? 0 : BestAngle(region);
        (PlanOutline centred, Middle, Breadth) = Centred(region, Angle);
        skirts = [.. skirts.Select((places, axis) =>
            Array.ConvertAll(places, place => (place - PlanOutline.Along(axis, Middle)) / Breadth))];
        Func<double, double>[] snap = [.. skirts.Select((places, axis) => Snapping([.. centred.CornersAlong(axis), .. places]))];
        Outline = new(
            centred.Moved(place => (snap[0](place.X), snap[1](place.Y))).Rings.Select(WithoutStraightCorners), region.Parts);
        InnerSkirts = [.. skirts.Select((places, axis) => places.Select(snap[axis]).Order().ToArray())];
    }

    /// <summary>The angle from the caller's x to its own, in half turns.</summary>
    public double Angle { get; }

    /// <summary>Its origin, along its own axes from the caller's and in the caller's units.</summary>
    public (double X, double Y) Middle { get; }

    /// <summary>The caller's length in its own unit.</summary>
    public double Breadth { get; }

    public PlanOutline Outline { get; }

    public double[][] InnerSkirts { get; }

    /// <summary>Its size along its own x or y, in the caller's units.</summary>
    public double SizeAlong(int axis) => 2 * Outline.CornersAlong(axis)[^1] * Breadth;

    /// <summary>The places of its corners and its inner skirts along an axis, rising.</summary>
    public double[] LinesAlong(int axis) => [.. Outline.CornersAlong(axis).Union(InnerSkirts[axis]).Order()];

    /// <summary>Whether cells can follow every edge exactly.</summary>
    public bool FitsCells => Outline.IsRectilinear && Enumerable.Range(0, 2).Select(LinesAlong).All(lines =>
        lines.Length <= MostLines && lines.Zip(lines.Skip(1)).All(pair => pair.Second - pair.First >= LeastSpacing));

    /// <summary>Where no cells fit it, each field has its own, and these are the one cell that holds it.</summary>
    public PlanCells Cells()
    {
        (double x, double y) = (Outline.CornersAlong(Direction.X)[^1], Outline.CornersAlong(Direction.Y)[^1]);
        return !FitsCells ? PlanCells.Stepped(Outline, PlanFit.Around, [-x, x], [-y, y])
            : LinesAlong(Direction.X).Length + LinesAlong(Direction.Y).Length == 4 ? PlanCells.Rectangle(x, y)
            : PlanCells.Of(Outline, InnerSkirts);
    }

    private static (PlanOutline Outline, (double X, double Y) Middle, double Breadth) Centred(PlanOutline outline, double angle)
    {
        (double sine, double cosine) = double.SinCosPi(angle);
        PlanOutline turned =
            outline.Moved(place => ((cosine * place.X) + (sine * place.Y), (cosine * place.Y) - (sine * place.X)));
        (double[] x, double[] y) = (turned.CornersAlong(Direction.X), turned.CornersAlong(Direction.Y));
        (double X, double Y) middle = ((x[0] + x[^1]) / 2, (y[0] + y[^1]) / 2);
        double breadth = Math.Min(x[^1] - x[0], y[^1] - y[0]);
        return (turned.Moved(place => ((place.X - middle.X) / breadth, (place.Y - middle.Y) / breadth)), middle, breadth);
    }

    /// <summary>An edge of width a and height b costs about √(a·b) steps. The caller's own axes win a tie.</summary>
    private static double BestAngle(PlanOutline outline) => PlanOutline.EdgesOf(outline.Rings[0])
        .Select(edge => double.Ieee754Remainder(double.Atan2Pi(edge.To.Y - edge.From.Y, edge.To.X - edge.From.X), 0.5))
        .Prepend(0).Distinct().MinBy(angle =>
        {
            (PlanOutline turned, _, double breadth) = Centred(outline, angle);
            double steps =
                breadth * turned.Edges.Sum(edge => Math.Sqrt(Math.Abs((edge.To.X - edge.From.X) * (edge.To.Y - edge.From.Y))));
            int mirrors = Enumerable.Range(0, 2).Count(axis => turned.IsMirrored(axis, 1e-3));
            return steps * (angle == 0 ? 1 : 1.01) / Math.Pow(MirrorWorth, mirrors);
        });

    /// <summary>
    /// Takes each of some places to the least of those whose distance from the middle is the same but for rounding.
    /// </summary>
    private static Func<double, double> Snapping(double[] places)
    {
        double[] sizes = [0, .. places.Select(Math.Abs).Order()];
        return place => (Math.Sign(place) * Array.Find(sizes, size => size >= Math.Abs(place) - Rounding)) + 0;
    }

    private static (double X, double Y)[] WithoutStraightCorners((double X, double Y)[] ring) => [.. ring.Where((corner, at) =>
        PlanOutline.Turning(ring[(at + ring.Length - 1) % ring.Length], corner, ring[(at + 1) % ring.Length]) != 0)];
}
