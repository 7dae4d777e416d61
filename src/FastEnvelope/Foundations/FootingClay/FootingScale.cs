using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>
/// Takes a footing and its loads to the kernels' terms. There the shorter side is 1, the mean strength down to half of that below
/// the footing is 1, the axes are the footing's own, and loads are net of those at rest.
/// </summary>
internal sealed class FootingScale : LoadScale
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
    }

    public Footing Footing { get; }

    /// <summary>A strip has none.</summary>
    public FootingShape Shape => field ??= FootingShape.Of(Footing);

    /// <inheritdoc cref="PlacedPlan.Angle"/>
    public double Angle { get; }

    /// <inheritdoc cref="PlacedPlan.Middle"/>
    public (double X, double Y) Middle { get; }
}
