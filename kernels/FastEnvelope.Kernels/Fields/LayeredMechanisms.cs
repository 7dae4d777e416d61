using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Fields;

/// <summary>
/// The closed-form mechanisms of <c>StripClay</c> on layered clay, with the same numbers and parameters. The strength is a
/// sum of steps and ramps, over each of which an arc and a fan have exact integrals. One that cuts the hard base costs +∞.
/// </summary>
internal sealed class LayeredMechanisms(Ground ground)
{
    public const int Green = 0;
    public const int Scoop = 1;
    public const int BrinchHansen = 2;
    public const int ScoopFan = 3;

    private readonly (double Depth, double Step, double Ramp)[] changes =
    [
        .. ground.Strata.Zip(
            ground.Strata.Prepend(default),
            (layer, above) => (layer.Top, layer.Value - above.At(layer.Top), layer.Gradient - above.Gradient)),
    ];

    public static Triple Velocity(int mechanism, in Triple parameters) => mechanism switch
    {
        Green => new(Math.Sin(parameters.V), Math.Cos(parameters.V), 0),
        Scoop => new(0, -parameters.V, 1),
        _ => new(parameters.V, mechanism == BrinchHansen ? parameters.H : -parameters.H, 1),
    };

    public double Dissipation(int mechanism, in Triple parameters) => mechanism switch
    {
        Green => Translation(parameters.V),
        Scoop => AboutPointAbove(0, parameters.V, Math.PI),
        BrinchHansen => AboutPointBelow(Math.Max(parameters.V - 0.5, 0), parameters.V + 0.5, parameters.H)
            + (parameters.V < 0.5 ? AboutPointBelow(0, 0.5 - parameters.V, parameters.H) : 0),
        _ => AboutPointAbove(parameters.V, parameters.H, parameters.M),
    };

    private static double Hypot(double x, double y) => Math.Sqrt((x * x) + (y * y));

    private double Translation(double angle)
    {
        (double sin, double cos) = Math.SinCos(angle);
        return (cos * ground.MeanAlong(0, sin * cos)) + PassiveZone(sin, angle, 1, 1);
    }

    private double AboutPointBelow(double near, double far, double depth)
    {
        (double radius, double toFar, double lean) = (Hypot(near, depth), Hypot(far, depth), Math.Atan2(far, depth));
        return (radius * Arc(depth, radius, Math.PI - lean, Math.PI - Math.Atan2(near, depth)))
            + PassiveZone((far - near) * (far + near) / (toFar + radius), lean, radius, toFar);
    }

    private double AboutPointAbove(double offset, double height, double exit)
    {
        (double radius, double toNear) = (Hypot(offset + 0.5, height), Hypot(offset - 0.5, height));
        double entry = Math.Atan2(height, 0.5 - offset);
        exit = Math.Min(exit, entry);
        double rise = toNear * Math.Sin(exit);
        double under = Arc(-height, radius, entry - (Math.PI / 2), Math.Atan2(offset + 0.5, height));
        double block = Arc(-rise, radius, (Math.PI / 2) - exit, Math.Acos(Math.Min(rise / radius, 1)));
        return (radius * (under + block)) + Fan(2 * offset / (radius + toNear), exit, entry, radius, toNear);
    }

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
}
