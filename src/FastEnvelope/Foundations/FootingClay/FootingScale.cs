using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>
/// Takes a footing and its loads to the kernels' terms. There the shorter side is 1, the mean strength down to half of that below
/// the footing is 1, the axes are the footing's own, and loads are net of those at rest.
/// </summary>
internal sealed class FootingScale
{
    public FootingScale(FootingBody footing)
    {
        GroundProfiles ground = new(footing.Soil, footing.Surcharge, footing.Slope);
        DepthProfile profile = ground.Equivalent.Strength;
        Length = footing.Breadth;
        double depth = Math.Min(footing.Embedment + (Length / 2), profile.Bottom);
        Strength = profile.Integrals(depth).Total / depth;

        // A circle is turned so that its slope falls along x, which leaves it a mirror.
        Angle = footing.Placed?.Angle
            ?? (footing is { Shape: BaseShape.Circle, Slope.Angle: > 0 } ? footing.Slope.Direction / 180 : 0);
        Middle = footing.Placed?.Middle ?? default;
        Frame = new(footing.Slope.Angle / 180, footing.Slope.Direction / 180, Angle, Middle);
        Seabed seabed = ground.Seabed(Length, Strength, footing.Embedment, footing.InterfaceAngle, Angle);
        PlanCells plan = footing.Placed?.Cells() ?? footing.Shape switch
        {
            BaseShape.Circle => PlanCells.Circle(Circle.Radius),
            BaseShape.Rectangle => PlanCells.Rectangle(footing.Width / Length / 2, footing.AlongY / Length / 2),
            _ => PlanCells.Strip,
        };
        Footing = new(seabed, plan)
        {
            Embedment = footing.Embedment / Length,
            IsSolid = footing.Plug == Plug.Rigid && footing.Embedment > 0,
            Adhesion = footing.IsOnDrained ? (footing.InterfaceAngle == 0 ? 0 : 1) : footing.Adhesion,
            SideAdhesion = footing.SideAdhesion,
            Opens = !footing.Tension,
            Friction = footing.Friction ?? double.PositiveInfinity,
        };
        SlopeChecks.Require(footing, Footing, Length);
        Displaced = footing.IsSpatial ? Shape!.AtRest : SixVector.Along(0) * seabed.Overburden.Below(Footing.BaseDepth);
        Unit = new SixVector(1, 1, 1, Length, Length, Length) * (Strength * Length * Length);
        PerUnit = Unit.Each(size => 1 / size);
    }

    public double Length { get; }

    public double Strength { get; }

    public Footing Footing { get; }

    /// <summary>A strip has none.</summary>
    public FootingShape Shape => field ??= Footing.Plan switch
    {
        { IsRound: true } => new Circle(Footing),
        { Outline: null } => new Rectangle(Footing),
        _ => new Polygon(Footing),
    };

    /// <inheritdoc cref="PlacedPlan.Angle"/>
    public double Angle { get; }

    /// <inheritdoc cref="PlacedPlan.Middle"/>
    public (double X, double Y) Middle { get; }

    public LoadFrame Frame { get; }

    /// <summary>The caller's load for each of the kernels' units.</summary>
    public SixVector Unit { get; }

    public SixVector PerUnit { get; }

    /// <summary>The load at rest, in the kernels' terms.</summary>
    public SixVector Displaced { get; }

    public SixVector LoadToKernel(SixVector load) => Frame.LoadToOwn(load) * PerUnit;

    public SixVector LoadToCaller(SixVector load) => Frame.LoadToCaller(load * Unit);

    /// <summary>The motion on which the caller's loads do the work that the kernels' do on this one.</summary>
    public SixVector MotionToCaller(SixVector motion) => Frame.MotionToCaller(motion * PerUnit);

    public SixVector MotionToKernel(SixVector motion) => Frame.MotionToOwn(motion) * Unit;

    /// <summary>A load that keeps the kernels' units.</summary>
    public SixVector LoadAlongCallersAxes(SixVector load) => Frame.IsCallers ? load : LoadToCaller(load) * PerUnit;

    /// <summary>The same for a motion.</summary>
    public SixVector MotionAlongCallersAxes(SixVector motion) => Frame.IsCallers ? motion : MotionToCaller(motion) * Unit;

    /// <summary>
    /// A block is safest where its V equals the weight that it displaces, so a ray that scales all of V enters there.
    /// </summary>
    public SpatialRay RayOf(SpatialLoad scaled, SpatialLoad held)
    {
        SpatialRay ray = new(ToKernel(scaled), ToKernel(held) - Displaced);
        return held.V == 0 && ray.Scaled.V > 0 ? ray with { Entry = Math.Min(Displaced.V / ray.Scaled.V, 1) } : ray;
    }

    /// <summary>Checks some loads, each with no held load, the only one, or its own.</summary>
    public SpatialRay[] RaysOf(ReadOnlySpan<SpatialLoad> loads, ReadOnlySpan<SpatialLoad> held)
    {
        if (held.Length > 1 && held.Length != loads.Length)
        {
            throw new InvalidInputException(nameof(held), $"must have 0, 1 or {loads.Length} elements, but has {held.Length}.");
        }

        var rays = new SpatialRay[loads.Length];
        for (int row = 0; row < rays.Length; row++)
        {
            int own = held.Length > 1 ? row : 0;
            rays[row] =
                RayOf(loads[row].Checked(nameof(loads), row), held.IsEmpty ? default : held[own].Checked(nameof(held), own));
        }

        return rays;
    }

    /// <summary>A component whose square would underflow is taken as none.</summary>
    private SixVector ToKernel(SpatialLoad load) =>
        LoadToKernel(load.ToVector()).Each(part => Math.Abs(part) < 1e-140 ? 0 : part);
}
