using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// A pressure on the base of Slope times the distance from a line, which is cut off by the distance to the edge of a polygon.
/// </summary>
/// <param name="Slope">Its greatest gradient.</param>
/// <param name="Angle">The direction in which it rises, in radians from x.</param>
/// <param name="Offset">The distance of the origin from the line, which is positive on the pressed side.</param>
/// <param name="Sides">Those of a rectangle or of the polygon within a circle, or 0 for the footing's own outline.</param>
internal sealed record SlopingPressure(double Slope, double Angle, double Offset, int Sides);

/// <summary>
/// Clay whose strength rises as k·z carries any pressure p on its surface whose gradient is at most k. Let Q solve the wave
/// equation, ∂²Q/∂z² = ∇²Q in plan, from Q = 0 and ∂Q/∂z = p at the surface. Then an all-round pressure ∂Q/∂z, with the shear ∇Q
/// on level planes, is in equilibrium. By Poisson's formula ∇Q is z times the mean of ∇p over a sphere of radius z, seen from
/// above. At most B/2z of that sphere lies over a footing of width B, so the shear is at most k·min(z, B/2).
/// Where su0 = 0 the best such pressure gives the exact capacity, since it is the dual of the film's flow.
/// </summary>
internal sealed class SlopingPressureCertifier(FootingShape shape) : SafeLoad.Certifier
{
    // The footing's least width is 1.
    private const double HalfBreadth = 0.5;

    private readonly Footing footing = shape.Footing;
    private readonly double slope = SlopeUnder(shape.Footing) / Safety.Allowance;

    /// <summary>The field spreads without end, so it is of no use among neighbours.</summary>
    public bool Applies => footing is { Embedment: 0, Seabed.HasFriction: false, Room: null } && slope > 0;

    private int[] PartOfFace => field ??= Array.ConvertAll(shape.Roof, face =>
        footing.Plan.Outline!.PartAt((face.Corners.Average(corner => corner.X), face.Corners.Average(corner => corner.Y))));

    /// <summary>Beyond the line the base pulls in the same way, unless it can lift.</summary>
    public SafeLoad? Certify(double angle, double offset)
    {
        if (!Applies)
        {
            return null;
        }

        (LinearInPlan fromLine, SixVector load) = (new(offset, Math.Cos(angle), Math.Sin(angle)), default);
        SixVector[]? shares = footing.Plan.Outline is { Parts: > 1 } outline ? new SixVector[outline.Parts] : null;
        foreach ((int at, RoofFace face) in shape.Roof.Index())
        {
            // With d the distance to the edge, s cut off between f and d is d − (d − s)⁺ + (f − s)⁺.
            LinearInPlan floor = footing.Opens ? default : default(LinearInPlan) - face.Distance;
            SixVector own = LoadOf(face, face.Distance) - LoadOf(face, face.Distance - fromLine) + LoadOf(face, floor - fromLine);
            load += own;
            if (shares is not null)
            {
                shares[PartOfFace[at]] += own * slope;
            }
        }

        // A load this small has lost its digits in those differences.
        return load.Largest < 1e-6 ? null : Issue(
            WithoutRounding(load * slope), footing.Strength.Bottom < HalfBreadth,
            new SlopingPressure(slope, angle, offset, shape is Polygon ? 0 : shape.Roof.Length), shares);
    }

    private static SixVector LoadOf(RoofFace face, LinearInPlan pressure)
    {
        (double sum, double timesX, double timesY) = face.WherePositive(pressure);
        return new(sum, 0, 0, -timesY, timesX, 0);
    }

    /// <summary>
    /// The greatest k for which k·min(z, B/2) is nowhere over the strength that a slope leaves. Each layer's limit is at one end.
    /// </summary>
    private static double SlopeUnder(Footing footing)
    {
        if (footing.Seabed.Slope is SlopeShear ground)
        {
            double heaviest = ground.Weight.Strata.Max(layer => Math.Max(layer.Value, layer.At(layer.Bottom)));
            return ground.AtMudline > 0 ? 0 : SlopeUnder(new Profile([.. footing.Strength.Strata.Select(layer =>
                layer with { Value = layer.Value - (heaviest * layer.Top), Gradient = layer.Gradient - heaviest })]));
        }

        return SlopeUnder(footing.Strength);
    }

    private static double SlopeUnder(Profile strength)
    {
        double deepest = Math.Min(HalfBreadth, strength.Bottom);
        return strength.Strata.Select(layer => Math.Min(layer.Bottom, deepest)).Distinct()
            .Select(depth => strength.At(depth) / depth).Append(strength.LeastBelow(deepest) / deepest).Min();
    }
}
