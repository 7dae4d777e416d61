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
internal sealed record FootingBounds(FootingShape Shape)
{
    /// <summary>The proofs as they were found, without their images.</summary>
    public SpatialCut[] Cuts { get; private init; } = [];

    /// <inheritdoc cref="Cuts"/>
    public SafeLoad[] SafeLoads { get; private init; } = [];

    public OuterPolytope Outer { get; private init; } = new([]);

    public InnerPolytope Inner { get; private init; } = new([]);

    /// <summary>A load well within the envelope. A base that lifts needs some V for that.</summary>
    public SixVector Middle =>
        Shape.Footing.Opens ? SixVector.Along(0) * (0.45 * Outer.Meet(new(SixVector.Along(0))).Factor) : default;

    /// <summary>What closed forms give.</summary>
    public static FootingBounds Of(FootingShape shape)
    {
        double[] shares = shape.Footing.Opens ? [1, 0.3, 0.05, 0.004] : [1];
        ColumnCertifier columns = new(shape);
        return new FootingBounds(shape)
            .With(new ClosedFormSearch(shape).OnAxes())
            .With(shares.SelectMany(_ => shares, columns.Certify).Append(columns.Relieved()).Where(safe => safe.Load != default));
    }

    public FootingBounds With(IEnumerable<SpatialCut> cuts) => cuts.ToArray() is var more ? this with
    {
        Cuts = [.. Cuts, .. more],
        Outer = Outer.With(more.SelectMany(cut => Shape.Turns.Select(cut.Turned))
            .SelectMany(cut => Shape.Mirrors.Select(cut.Image))),
    } : this;

    public FootingBounds With(IEnumerable<SafeLoad> loads) => loads.ToArray() is var more ? this with
    {
        SafeLoads = [.. SafeLoads, .. more],
        Inner = Inner.With(more.SelectMany(safe => Shape.Turns.Select(safe.Turned))
            .SelectMany(safe => Shape.Mirrors.Select(safe.Image))),
    } : this;

    /// <summary>The same polytopes, without the proofs that others have overtaken.</summary>
    public FootingBounds Pruned()
    {
        const double Touching = 1 - 1e-7;
        SixVector middle = Middle;

        // A cut is needed only if its pole is a corner of the hull of all the poles.
        SixVector? Pole(SpatialCut cut) => cut.Dissipation - cut.Motion.Dot(middle) is var room
            && room > 1e-6 * cut.Motion.Largest
            ? cut.Motion * (1 / room)
            : null;
        InnerPolytope poles = new([.. Outer.Cuts.Select(Pole).OfType<SixVector>()]);
        return new FootingBounds(Shape)
            .With(Cuts.Distinct().Where(cut => Pole(cut) is not SixVector pole || poles.Gauge(pole, out _) > Touching))
            .With(SafeLoads.Distinct().Where(safe => Inner.Gauge(safe.Load, out _) > Touching
                || (!safe.RestsOnRock && Array.Exists(SafeLoads, other => other.RestsOnRock))));
    }

    public Bracket Bracket(in SpatialRay ray)
    {
        OuterMeeting outer = Outer.Meet(ray);
        Bracket bracket = new(outer, outer.HeldFails ? default : Inner.Meet(ray, outer.Factor));
        if (!bracket.Inner.HeldIsCarried && ray.Entry > 0 && ray.Entry < outer.Factor)
        {
            // Every load from the entry up to this bound is carried, though lighter ones may not be.
            InnerMeeting onward = Inner.Meet(new(ray.Scaled, ray.At(ray.Entry)), outer.Factor - ray.Entry);
            bracket =
                onward.HeldIsCarried ? bracket with { Inner = onward with { Factor = ray.Entry + onward.Factor } } : bracket;
        }

        for (int at = 0; bracket.Lower >= bracket.Upper && bracket.Upper is > 0 and < 1e300 && at < Inner.Points.Length; at++)
        {
            Contradiction.Refuse(outer.Cut.Motion, outer.Cut.Dissipation, Inner.Points[at]);
        }

        return bracket;
    }

    /// <summary>A rough factor at failure, to size the first steps of a search.</summary>
    public double Guess(in SpatialRay ray)
    {
        (double area, double skirts) = (Shape.Area, 1 + (3 * Shape.Footing.Embedment));
        SixVector capacities = new SixVector(
            4, skirts, skirts, 1.5 * Shape.HalfLength * skirts, 1.5 * Shape.HalfWidth * skirts,
            0.55 * double.Hypot(Shape.HalfWidth, Shape.HalfLength) * skirts) * area;
        SixVector shares = ray.Scaled * capacities.Each(capacity => 1 / capacity);
        return Math.Min(1 / Math.Sqrt(shares.Dot(shares)), Outer.Meet(ray).Factor);
    }
}
