using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// What a footing's shape and soil decide about the search for its fields. No bound depends on this for its truth.
/// </summary>
internal static class FootingGrids
{
    // The gaps that grids of fineness 1 can usually meet.
    private const double PlainGap = 0.06, EmbeddedOrLayeredGap = 0.08, LiftingGap = 0.1, SteppedGap = 0.2;

    // The stress in sand grows so fast from an edge that steps add this much to its gap.
    private const double StepsOnSandGap = 0.8;

    // The first guess at a mechanism reaches this many widths beyond the footing, and one that punches through reaches this many.
    private const double UsualReach = 0.8, PunchingReach = 1.2;

    // Below a fineness of 1, the steps along an oblique edge grow as this power of the cells, which keeps the first fields cheap.
    // On bare sand, no stress fits within steps that are coarser than this.
    private const double CoarseStepsOrder = 1.8, CoarsestStepsOnBareSand = 0.42;

    private const double WeakTopStrength = 0.15;

    // A thin mechanism reaches this multiple of √(su0·B/k), within these limits.
    private const double ThinFactor = 0.4, ThinnestReach = 0.004, ThickestThin = 0.16;

    // A footing may punch into ground that has under this share of the mean strength above it, within this many widths.
    private const double WeakShare = 0.6, PunchingDepth = 3;

    // The waves round a circle at a fineness of 1, and the stations for each wave in a velocity and in a stress.
    private const double BondedWaves = 6, LiftingWaves = 10, WavesOrder = 0.8;
    private const int FewestWaves = 3, VelocityStations = 3, StressStations = 5;

    /// <summary>The gap that grids of fineness 1 can usually meet.</summary>
    public static double UsualGap(this FootingShape shape) => shape.Footing.Roughness() + shape.Footing switch
    {
        { Seabed.HasFriction: true } => shape.GapWithFriction() + (shape.Footing.Plan.Fit == PlanFit.Exact ? 0 : StepsOnSandGap),
        { Plan.Fit: not PlanFit.Exact } => SteppedGap,
        { Opens: true } => LiftingGap,
        { Embedment: > 0 } or { Strength.IsEndless: false } or { Plan.Outline: not null } or { Seabed.Slope: not null } =>
            EmbeddedOrLayeredGap,
        _ => PlainGap,
    };

    /// <summary>
    /// By about what share a line under the strength in each cell falls short of it, near the footing. A lower bound must use
    /// such lines. Cells end on the sharpest boundaries, so only a profile with many, such as a cone's, loses anything.
    /// </summary>
    public static double Roughness(this Footing footing)
    {
        const int Cells = 12;
        Profile strength = footing.Strength;
        double depth = Math.Min(footing.Embedment + 0.5, strength.Bottom), cell = depth / Cells;
        double Under(int at) => strength.LineUnder(at * cell, Math.Min((at + 1) * cell, depth)).At((at + 0.5) * cell);
        return strength.Strata.Count(layer => layer.Top < depth) < Cells ? 0
            : (strength.Mean(0, depth) / Enumerable.Range(0, Cells).Average(Under)) - 1;
    }

    /// <summary>Whether the top of the soil has little of the strength that lies just below it.</summary>
    public static bool HasWeakTop(this Footing footing) => footing.Strength.Below(0) < WeakTopStrength;

    /// <summary>
    /// About how far a mechanism reaches below the footing where the strength rises so fast that it must stay thin, or null. With
    /// su = su0 + k·z below the tip, that goes as √(su0·B/k).
    /// </summary>
    public static double? ThinReach(this Footing footing)
    {
        (Profile strength, double tip) = (footing.Strength, footing.Embedment);
        double atTip = strength.Below(tip);
        double most = footing.HasWeakTop() && !footing.Seabed.HasFriction ? Math.Min(ThickestThin, strength.Bottom - tip) : 0;
        for (double reach = ThinnestReach; reach < most; reach *= 1.1)
        {
            if (reach * (strength.LeastBelow(tip + reach) - atTip) > ThinFactor * ThinFactor * atTip)
            {
                return reach;
            }
        }

        return null;
    }

    /// <summary>A first guess at where a mechanism dissipates.</summary>
    public static Spread[] Surroundings(this FootingShape shape) =>
    [
        .. EdgesOf(shape).Select(edge => Spread.Even(edge + ((UsualReach + shape.Footing.Embedment) * shape.Footing.Widening()))),
        Spread.Even((UsualReach * Math.Sqrt(shape.Footing.Widening())) + shape.Footing.Embedment),
    ];

    /// <summary>
    /// A second guess, which reaches well beyond the weakest ground below the footing, or null if none is weak.
    /// </summary>
    public static Spread[]? PunchingZone(this FootingShape shape)
    {
        (Profile strength, double tip) = (shape.Footing.Strength, shape.Footing.Embedment);
        (double least, double? weakest, double above, double sum) = (WeakShare, null, tip, 0);
        IEnumerable<double> depths = strength.Strata.Select(layer => Math.Min(layer.Bottom, tip + PunchingDepth));
        foreach (double at in depths.Where(at => at > tip).Distinct())
        {
            (sum, above) = (sum + strength.Integral(above, at, _ => 1), at);
            double share = strength.At(at) * (at - tip) / sum;
            (least, weakest) = share < least ? (share, at - tip) : (least, weakest);
        }

        return weakest is double depth
            ? [.. EdgesOf(shape).Append(tip).Select(edge => Spread.Even(edge + PunchingReach + (2 * depth)))]
            : null;
    }

    /// <summary>A depth for the floor of a group, which in plain clay is so many widths below the tip.</summary>
    public static double FloorDepth(this FootingShape shape, double belowTip) => shape.Footing.Seabed.FloorNear(Math.Max(
        shape.Footing.Embedment + (belowTip * shape.Footing.Widening()), shape.PunchingZone()?[Direction.Z].Reach(1) ?? 0));

    /// <summary>A depth for a floor that is no less than some depth, or that of rigid ground if that is near.</summary>
    public static double FloorNear(this Seabed seabed, double depth)
    {
        // A floor just beside the boundary of a drained layer would leave a cell that is too thin.
        while (seabed.Changes.Any(change => Math.Abs(change - depth) < 0.02 * depth))
        {
            depth *= 1.05;
        }

        return depth > 0.7 * seabed.Strength.Bottom ? seabed.Strength.Bottom : depth;
    }

    /// <summary>How much of a load's V could go before a base on the surface would tip or slide. It is 0 for any other.</summary>
    public static double SparePressure(this FootingShape shape, SixVector load)
    {
        double toTip = shape.VToTip(load);
        double toSlide = double.Hypot(load.Hx, load.Hy) / shape.Footing.Friction;
        return shape.Footing is { Opens: true, Embedment: 0 } ? load.V - Math.Max(toTip, toSlide) : 0;
    }

    /// <summary>From 1 for most loads, up to 4 for one that leaves a base on the surface little pressure to spare.</summary>
    public static double NearnessToEdge(this FootingShape shape, SixVector load)
    {
        double spare = shape.SparePressure(load);
        return spare > 0 ? Math.Clamp(0.4 * load.V / spare, 1, 4) : 1;
    }

    /// <summary>Whether a ray's fields are the same all round the footing.</summary>
    public static bool IsAxial(this FootingShape shape, SpatialRay ray) =>
        shape.Symmetry.IsRound && ray.Scaled with { V = 0, T = 0 } == default && ray.Held with { V = 0, T = 0 } == default;

    /// <summary>The velocities for a ray, on a grid that is laid round where a mechanism dissipates.</summary>
    public static VelocitySpace VelocitiesFor(this FootingShape shape, SpatialRay ray, MechanismGuide guide, double fineness)
    {
        Footing footing = CellsFor(shape, PlanFit.Around, fineness);
        GridAxis[] grid = new GridPlanner(footing, EdgesOf(shape), guide.Spreads).ForVelocities(fineness);
        IVelocityPlan plan = shape.IsRound
            ? new CircleVelocities(footing, grid[0].Radius, Waves(shape, ray, guide, fineness, VelocityStations))
            : new RectangleVelocities(footing, grid[0], grid[1]);
        return new(footing, plan, grid[Direction.Z]);
    }

    /// <summary>The stresses for the same.</summary>
    public static StressSpace StressesFor(this FootingShape shape, SpatialRay ray, MechanismGuide guide, double fineness)
    {
        Footing footing = CellsFor(shape, PlanFit.Within, fineness);
        GridAxis[] grid = new GridPlanner(footing, EdgesOf(shape), guide.Spreads).ForStresses(fineness, ray.At(guide.Factor));
        IStressPlan plan = shape.IsRound
            ? new CircleStresses(footing, grid[0].Radius, Waves(shape, ray, guide, fineness, StressStations))
            : new RectangleStresses(footing, grid[0], grid[1]);
        return new(footing, plan, grid[Direction.Z]);
    }

    private static double[] EdgesOf(FootingShape shape) => [shape.HalfWidth, shape.HalfLength];

    /// <summary>The footing itself, or one whose cells follow its edges in steps.</summary>
    private static Footing CellsFor(FootingShape shape, PlanFit fit, double fineness)
    {
        Footing footing = shape.Footing;
        double ofSteps = Math.Max(
            Math.Min(fineness, Math.Pow(fineness, CoarseStepsOrder)),
            fit == PlanFit.Within && footing.UnderBase.Drains && footing.Strength.Below(0) == 0 ? CoarsestStepsOnBareSand : 0);
        return footing.Plan.Fit == PlanFit.Exact
            ? footing : footing with { Plan = Staircase.Of(footing.Plan.Outline!, fit, ofSteps) };
    }

    /// <summary>A base that lifts needs more waves, and the more as its contact narrows.</summary>
    private static Harmonics Waves(FootingShape shape, SpatialRay ray, MechanismGuide guide, double fineness, int stationsForEach)
    {
        double usual =
            shape.Footing.Opens ? LiftingWaves * Math.Pow(shape.NearnessToEdge(ray.At(guide.Factor)), WavesOrder) : BondedWaves;
        int highest = Math.Clamp((int)Math.Round(usual * Math.Pow(fineness, WavesOrder)), FewestWaves, Harmonics.MostWaves);
        return shape.IsAxial(ray) ? Harmonics.Axial : new(highest, ((stationsForEach * highest) + 3) / 4 * 4);
    }
}

/// <summary>
/// What a coarse mechanism tells a finer search: where it dissipates along x, y and z, and about what the factor is.
/// </summary>
internal sealed record MechanismGuide(Spread[] Spreads, double Factor)
{
    // An estimate of a factor may grow by no more than this from one search to the next.
    private const double MostGrowth = 10;

    /// <summary>The same with the estimate that an upper bound gives. One that is infinite tells nothing.</summary>
    public MechanismGuide Beside(double upper) =>
        double.IsFinite(upper) ? this with { Factor = Math.Min(upper, MostGrowth * Factor) } : this;
}
