using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// The dissipation of a strip's mechanism in layered clay, from its zones. The strength is a sum of steps and ramps, over each of
/// which an arc and a fan have exact integrals. A mechanism that cuts the hard base costs +∞.
/// </summary>
internal sealed class LayeredMechanisms(Ground ground)
{
    private static readonly Strength Uniform = new(1, 0);

    private readonly Ground ground = ground;

    private readonly (double Depth, double Step, double Ramp)[] changes =
    [
        .. ground.Strata.Zip(
            ground.Strata.Prepend(default),
            (layer, above) => (layer.Top, layer.Value - above.At(layer.Top), layer.Gradient - above.Gradient)),
    ];

    public Motion<Lane64> MotionOf(int mechanism, in Parameters<Lane64> parameters)
    {
        Motion<Lane64> motion = StripFamily.MotionOf(mechanism, parameters, Uniform);
        Zones zones = new(this);
        StripFamily.Describe(mechanism, parameters, motion, ref zones);
        return motion with { Dissipation = zones.Dissipation };
    }

    private static double Hypot(double x, double y) => Math.Sqrt((x * x) + (y * y));

    private double PassiveZone(double radius, double lean, double rimSpeed, double edgeSpeed)
    {
        double depth = radius * Math.Sqrt(0.5);
        double wedge = (rimSpeed * ground.MeanAlong(0, depth)) + ((edgeSpeed - rimSpeed) / 2 * ground.MeanOver(0, 0, depth));
        return (radius * wedge) + Fan(radius, Math.PI / 4, (Math.PI / 2) + lean, rimSpeed, edgeSpeed);
    }

    /// <summary>The strength along an arc, between two angles from the downward vertical.</summary>
    private double Arc(double centreDepth, double radius, double from, double to)
    {
        double deepest = centreDepth + (radius * Math.Cos(Math.Min(Math.Max(0, from), to)));
        double sum = deepest <= ground.Bottom ? 0 : double.PositiveInfinity;
        for (int i = 0; i < changes.Length && (i == 0 || changes[i].Depth < deepest); i++)
        {
            (double depth, double step, double ramp) = changes[i];
            double within = i == 0 ? Math.PI : Math.Acos(Math.Clamp((depth - centreDepth) / radius, -1, 1));
            (double first, double last) = (Math.Max(from, -within), Math.Min(to, within));
            double rise = ramp == 0 ? 0 : ramp * radius * (Math.Sin(last) - Math.Sin(first));
            sum += last > first ? ((step + (ramp * (centreDepth - depth))) * (last - first)) + rise : 0;
        }

        return radius * sum;
    }

    /// <summary>
    /// A fan at an edge of the footing, between two dips. Its rate of shear is the edge's speed over the radius.
    /// </summary>
    private double Fan(double radius, double from, double to, double rimSpeed, double edgeSpeed)
    {
        if (!(radius > 0 && to > from))
        {
            return 0;
        }

        double sum = 0;
        for (int i = 0; i < changes.Length && changes[i].Depth < radius; i++)
        {
            (double depth, double step, double ramp) = changes[i];
            double least = Math.Asin(depth / radius);
            (double first, double last) = (Math.Max(from, least), Math.Min(to, Math.PI - least));
            if (last > first)
            {
                double above = depth == 0 ? 0 : depth * Math.Log(Math.Tan(last / 2) / Math.Tan(first / 2));
                double swept = radius * (last - first);
                double drop = ramp == 0 ? 0 : radius * radius * (Math.Cos(first) - Math.Cos(last));
                sum += (step * (swept - above)) + (ramp * (((drop + (depth * above)) / 2) - (depth * swept)));
            }
        }

        return (edgeSpeed * sum) + (rimSpeed * Arc(0, radius, from - (Math.PI / 2), to - (Math.PI / 2)));
    }

    private struct Zones(LayeredMechanisms soil) : IZones<Lane64>
    {
        public double Dissipation { get; private set; }

        public void SlidingBlock(Lane64 sinDip, Lane64 cosDip) =>
            Dissipation += cosDip.Value * soil.ground.MeanAlong(0, sinDip.Value * cosDip.Value);

        public void BlockOverCentre(int side, Lane64 near, Lane64 chord, Lane64 depth)
        {
            double radius = Hypot(near.Value, depth.Value);
            Dissipation += chord.Value == 0 ? 0 : radius * soil.Arc(
                depth.Value, radius, Math.PI - Math.Atan2(near.Value + chord.Value, depth.Value),
                    Math.PI - Math.Atan2(near.Value, depth.Value));
        }

        public void BlockUnderCentre(int side, Lane64 height, Lane64 near, Lane64 beyond)
        {
            double reach = Math.Abs(near.Value) + beyond.Value;
            double radius = Hypot(reach, height.Value);
            Dissipation += radius
                * soil.Arc(-height.Value, radius, -Math.Atan2(near.Value, height.Value), Math.Atan2(reach, height.Value));
        }

        public void PassiveZone(int side, Lane64 radius, Lane64 lean, Lane64 sinLean, Lane64 edgeSpeed, double fall) =>
            Dissipation +=
            radius.Value == 0
                ? 0
                : soil.PassiveZone(radius.Value, lean.Value, edgeSpeed.Value - (fall * radius.Value), edgeSpeed.Value);

        public void Fan(Lane64 radius, Lane64 dip, Lane64 sweep, Lane64 drop, Lane64 edgeSpeed) => Dissipation +=
            soil.Fan(radius.Value, dip.Value, dip.Value + sweep.Value, edgeSpeed.Value + radius.Value, edgeSpeed.Value);
    }
}
