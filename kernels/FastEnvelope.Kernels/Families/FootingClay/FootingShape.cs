using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Limit.Stresses;
using FastEnvelope.Kernels.Limit.Velocities;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// A footing in its ground, with its plan. Its least width is 1, and the soil near it has a strength of about 1.
/// </summary>
/// <param name="Footing">All but its plan.</param>
/// <param name="HalfWidth">Its reach along x.</param>
/// <param name="HalfLength">Its reach along y.</param>
internal abstract record FootingShape(Footing Footing, double HalfWidth, double HalfLength)
{
    /// <summary>Whether its soil was given in layers, and so ends on rigid ground.</summary>
    public bool IsLayered { get; init; }

    public double[] Edges => [HalfWidth, HalfLength];

    public virtual bool IsRound => false;

    public abstract double Area { get; }

    public abstract double Perimeter { get; }

    /// <summary>The corners of a convex polygon that holds the base, anticlockwise.</summary>
    public abstract (double X, double Y)[] Corners { get; }

    /// <summary>
    /// The signs that mirror a load in x, in y and in both. A footing that cannot open can also have it reversed.
    /// </summary>
    public SixVector[] Mirrors { get; } =
    [
        .. from sense in Footing.Opens ? [1] : new[] { 1, -1 }
           from x in new[] { 1, -1 }
           from y in new[] { 1, -1 }
           select new SixVector(1, x, y, y, x, x * y) * sense,
    ];

    /// <summary>The turns in plan under which each proof is kept, with all of its mirror images.</summary>
    public virtual Turn[] Turns => [Turn.None];

    /// <summary>The gap that grids of fineness 1 can usually meet.</summary>
    public double UsualGap => Roughness + (Footing.Opens ? 0.1 : Footing.Embedment > 0 || IsLayered ? 0.08 : 0.06);

    /// <summary>
    /// By about what share a line under the strength in each cell falls short of it, near the footing. A lower bound must use
    /// such lines. Cells end on the sharpest boundaries, so only a profile with many, such as a cone's, loses anything.
    /// </summary>
    public double Roughness
    {
        get
        {
            const int Cells = 12;
            double depth = Math.Min(Footing.Embedment + 0.5, Footing.Strength.Bottom), cell = depth / Cells;
            return Footing.Strength.Strata.Count(layer => layer.Top < depth) < Cells ? 0
                : (Footing.Strength.Mean(0, depth) / Enumerable.Range(0, Cells).Average(at =>
                    Footing.Strength.LineUnder(at * cell, Math.Min((at + 1) * cell, depth)).At((at + 0.5) * cell))) - 1;
        }
    }

    /// <summary>A first guess at where a mechanism dissipates.</summary>
    public Spread[] Surroundings => [.. Edges.Append(0).Select(edge => Spread.Even(edge + 0.8 + Footing.Embedment))];

    /// <summary>
    /// A second guess, if within three widths below the footing the ground falls to under 60 % of the mean strength above it.
    /// It reaches well beyond the depth at which that share is least.
    /// </summary>
    public Spread[]? PunchingZone { get; } = WeakestDepth(Footing.Strength, Footing.Embedment) is double depth
        ? [.. new[] { HalfWidth, HalfLength, Footing.Embedment }.Select(edge => Spread.Even(edge + 1.2 + (2 * depth)))]
        : null;

    /// <summary>How much of a load's V could go before a base on the surface would tip or slide. It is 0 for any other.</summary>
    public double SparePressure(SixVector load) => !Footing.Opens || Footing.Embedment > 0 ? 0 : load.V - Math.Max(
        Math.Max(Math.Abs(load.My) / HalfWidth, Math.Abs(load.Mx) / HalfLength),
            double.Hypot(load.Hx, load.Hy) / Footing.Friction);

    /// <summary>From 1 for most loads, up to 4 for one that leaves a base on the surface little pressure to spare.</summary>
    public double NearnessToEdge(SixVector load) =>
        SparePressure(load) is > 0 and var spare ? Math.Clamp(0.4 * load.V / spare, 1, 4) : 1;

    /// <summary>Whether a place in plan lies under the base.</summary>
    public abstract bool Covers(double x, double y);

    /// <summary>A load or a motion, and all that the footing's symmetry makes of it.</summary>
    public IEnumerable<SixVector> ImagesOf(SixVector load) =>
        Turns.SelectMany(_ => Mirrors, (turn, signs) => turn.Of(load) * signs);

    /// <summary>The turn that takes a ray to the direction in plan in which it is solved.</summary>
    public virtual Turn Facing(SpatialRay ray) => Turn.None;

    /// <summary>Whether a ray's fields are the same all round the footing.</summary>
    public bool IsAxial(SpatialRay ray) =>
        IsRound && ray.Scaled with { V = 0, T = 0 } == default && ray.Held with { V = 0, T = 0 } == default;

    public Symmetry MirrorsOf(SpatialRay ray) =>
        RectangleSymmetry.Of(component => ray.Scaled[component] != 0 || ray.Held[component] != 0, !Footing.Opens);

    /// <summary>
    /// The velocities for a ray that fails at about some factor, on a grid laid round where a mechanism dissipates.
    /// </summary>
    public abstract VelocitySpace Velocities(SpatialRay ray, double factor, Spread[] spreads, double fineness);

    /// <summary>The stresses for the same.</summary>
    public abstract StressSpace Stresses(SpatialRay ray, double factor, Spread[] spreads, double fineness);

    /// <summary>At least the integral of a motion's slip over the base.</summary>
    public abstract double SlipIntegral(SixVector motion);

    /// <summary>At least the integral of the settlement times the distance to the edge, where the base moves down.</summary>
    public abstract double SqueezeIntegral(SixVector motion);

    /// <summary>A slip with each of the least lifts that clear some multiple of it at all the corners.</summary>
    public abstract IEnumerable<SixVector> Lifted(SixVector slip, double multiple);

    /// <summary>
    /// The load of a unit pressure on a patch at the base's edge, whose sizes are about some shares of its own.
    /// </summary>
    public abstract SixVector PatchAtEdge(double ofWidth, double ofLength);

    public static double SlipAt(in SixVector motion, (double X, double Y) place) =>
        double.Hypot(motion.Hx - (motion.T * place.Y), motion.Hy + (motion.T * place.X));

    private static double? WeakestDepth(Soil.Profile strength, double tip)
    {
        (double least, double? weakest, double above, double sum) = (0.6, null, tip, 0);
        foreach (double at in strength.Strata.Select(layer => Math.Min(layer.Bottom, tip + 3)).Where(at => at > tip).Distinct())
        {
            (sum, above) = (sum + strength.Integral(above, at, _ => 1), at);
            double share = strength.At(at) * (at - tip) / sum;
            (least, weakest) = share < least ? (share, at - tip) : (least, weakest);
        }

        return weakest;
    }
}
