using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// A part of the base, by its centroid, its half sizes and its area. It is a rectangle under a rectangular footing, and an
/// ellipse under a round one.
/// </summary>
internal readonly record struct BasePatch(double X, double Y, double HalfWidth, double HalfLength, double Area)
{
    /// <summary>Under a polygon it has no sizes, and is all of the base on which this is positive.</summary>
    public LinearInPlan? Beyond { get; init; }
}

/// <summary>
/// A footing whose plan has integrals in closed form. Its least width is 1, and the soil near it has a strength of about 1.
/// </summary>
/// <param name="footing">Its cells.</param>
internal abstract class FootingShape(Footing footing)
{
    /// <summary>Every stress field leaves the distant ground at rest, so a slope must stand by itself.</summary>
    public Footing Footing { get; } =
        footing.Seabed.Slope is null || footing.Seabed.DepthOfSlip(double.PositiveInfinity, (_, strength, _) => strength) is null
            ? footing
            : throw new ArgumentException("The ground at rest is beyond its strength.", nameof(footing));

    public Symmetry Symmetry { get; } = new(footing);

    /// <inheritdoc cref="Footing.HoldsRest"/>
    public bool HoldsRest { get; } = footing.HoldsRest;

    /// <summary>Its reach along x.</summary>
    public double HalfWidth { get; } = footing.LinesAlong(Direction.X)[^1];

    /// <summary>Its reach along y.</summary>
    public double HalfLength { get; } = footing.LinesAlong(footing.Plan.IsRound ? Direction.X : Direction.Y)[^1];

    public bool IsRound => Footing.Plan.IsRound;

    public abstract double Area { get; }

    /// <summary>The length in plan of its skirts, or of a block's sides.</summary>
    public abstract double Perimeter { get; }

    public virtual (double X, double Y) Centroid => default;

    /// <summary>A V of 1 that acts at its centroid.</summary>
    public SixVector Settling => new SixVector(1, 0, 0, -Centroid.Y, Centroid.X, 0) + default(SixVector);

    /// <summary>
    /// The load on it when the ground is at rest, which is the weight of the soil and the surcharge that it takes the place of.
    /// </summary>
    public SixVector AtRest => (Settling * (Area * Footing.Overburden.Below(Footing.BaseDepth))) + DownSlopeAtRest;

    /// <summary>The part of that which acts down a slope.</summary>
    public SixVector DownSlopeAtRest
    {
        get
        {
            if (Footing.Seabed.Slope is not SlopeShear slope)
            {
                return default;
            }

            double depth = Footing.BaseDepth, force = slope.At(depth);
            double moment = depth > 0 ? depth * slope.Weight.Integral(0, depth, share => share) : 0;
            return new SixVector(
                0, slope.AlongX * force, slope.AlongY * force, slope.AlongY * moment, -slope.AlongX * moment,
                ((slope.AlongY * Centroid.X) - (slope.AlongX * Centroid.Y)) * force) * Area;
        }
    }

    /// <summary>The corners of a convex polygon that holds the base, anticlockwise.</summary>
    public abstract (double X, double Y)[] Corners { get; }

    /// <summary>The faces of the distance to the edge of a polygon that lies within the base.</summary>
    public abstract RoofFace[] Roof { get; }

    public static FootingShape Of(Footing footing) => footing.Plan switch
    {
        { IsRound: true } => new Circle(footing),
        { Outline: null } => new Rectangle(footing),
        _ => new Polygon(footing),
    };

    public static double SlipAt(in SixVector motion, (double X, double Y) place) =>
        double.Hypot(motion.Hx - (motion.T * place.Y), motion.Hy + (motion.T * place.X));

    /// <summary>At least the integral of a motion's slip over the base.</summary>
    public abstract double SlipIntegral(SixVector motion);

    /// <summary>At least the integral of the settlement times the distance to the edge, where the base moves down.</summary>
    public virtual double SqueezeIntegral(SixVector motion) => Roof.Sum(face =>
    {
        (double sum, double timesX, double timesY) = face.WherePositive(new(motion.V, motion.My, -motion.Mx));
        return (face.AtMost.Constant * sum) + (face.AtMost.AlongX * timesX) + (face.AtMost.AlongY * timesY);
    });

    /// <summary>A slip with each of the least lifts that clear some multiple of it at all the corners.</summary>
    public abstract IEnumerable<SixVector> Lifted(SixVector slip, double multiple);

    /// <summary>The V at its centroid that would just keep a load from tipping it over an edge.</summary>
    public virtual double VToTip(SixVector load) => Math.Max(Math.Abs(load.My) / HalfWidth, Math.Abs(load.Mx) / HalfLength);

    /// <summary>Motions that tip it over its edges. Those that are mirror images of others may be left out.</summary>
    public virtual IEnumerable<SixVector> Tippings =>
        from side in Senses
        from motion in new SixVector[] { new(-HalfWidth, 0, 0, 0, side, 0), new(-HalfLength, 0, 0, side, 0, 0) }
        select motion;

    public abstract BasePatch WholeBase { get; }

    /// <summary>The senses in which a closed form must be taken along each axis, since a slope leaves too few mirrors.</summary>
    protected int[] Senses => Footing.Seabed.Slope is null ? [1] : [1, -1];

    /// <summary>Patches at the base's edge, whose sizes are about some shares of the base's own.</summary>
    public abstract IEnumerable<BasePatch> PatchesAtEdge(double[] shares);
}
