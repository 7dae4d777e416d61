using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>Both bounds on one ray.</summary>
internal readonly record struct Bracket(OuterMeeting Outer, InnerMeeting Inner)
{
    public double Upper => Outer.Factor;

    public double Lower => Inner.Factor;
}

/// <summary>All that has been proved of one footing. Each proof stands with its images, and holds for every load.</summary>
internal sealed record FootingBounds(Rectangle Rectangle, OuterPolytope Outer, InnerPolytope Inner)
{
    /// <summary>What closed forms give.</summary>
    public static FootingBounds Of(Rectangle rectangle)
    {
        double[] shares = rectangle.Footing.Opens ? [1, 0.3, 0.05, 0.004] : [1];
        ColumnCertifier columns = new(rectangle);
        return new FootingBounds(rectangle, new([]), new([]))
            .With(new ClosedFormSearch(rectangle).OnAxes())
            .With(shares.SelectMany(_ => shares, columns.Certify).Where(safe => safe.Load != default));
    }

    public FootingBounds With(IEnumerable<SpatialCut> cuts) =>
        this with { Outer = Outer.With(cuts.SelectMany(cut => Rectangle.Images.Select(cut.Image))) };

    public FootingBounds With(IEnumerable<SafeLoad> loads) =>
        this with { Inner = Inner.With(loads.SelectMany(safe => Rectangle.Images.Select(safe.Image))) };

    public Bracket Bracket(in SpatialRay ray) => Outer.Meet(ray) is var outer
        ? new(outer, outer.HeldFails ? default : Inner.Meet(ray, outer.Factor))
        : default;

    /// <summary>A rough factor at failure, to size the first steps of a search.</summary>
    public double Guess(in SpatialRay ray)
    {
        (double area, double skirts) = (Rectangle.Area, 1 + (3 * Rectangle.Footing.Embedment));
        SixVector capacities = new SixVector(
            4, skirts, skirts, 1.5 * Rectangle.HalfLength * skirts, 1.5 * Rectangle.HalfWidth * skirts,
            0.55 * double.Hypot(Rectangle.HalfWidth, Rectangle.HalfLength) * skirts) * area;
        SixVector shares = ray.Scaled * capacities.Each(capacity => 1 / capacity);
        return Math.Min(1 / Math.Sqrt(shares.Dot(shares)), Outer.Meet(ray).Factor);
    }
}
