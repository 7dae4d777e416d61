namespace FastEnvelope.Tests.Oracles;

/// <summary>Dissipation under a footing of unit width, arranged so that a distant centre loses no digits.</summary>
internal static class ClosedForms
{
    private const double RadiansPerDegree = Math.PI / 180;
    private static readonly double Sin45 = Math.Sqrt(0.5);

    public static double Dissipation(string mechanism, double su0, double gradient, double[] parameters) =>
        (mechanism, parameters) switch
        {
            ("green", [var angle]) => Green(su0, gradient, angle * RadiansPerDegree),
            ("scoop", [var height]) => Scoop(su0, gradient, height),
            ("brinch-hansen", [var offset, var depth]) => BrinchHansen(su0, gradient, offset, depth),
            ("scoop-fan", [var offset, var height, var exitAngle]) =>
                new ScoopFan(su0, gradient, offset, height).Dissipation((90 - exitAngle) * RadiansPerDegree),
            _ => throw new ArgumentException($"No mechanism '{mechanism}' takes {parameters.Length} parameters."),
        };

    public static double Green(double su0, double gradient, double radians)
    {
        var (radius, slide) = Math.SinCos(radians);
        return slide * (su0 + gradient * radius * slide / 2) + FanAndExitWedge(su0, gradient, radius, radians, 1, 1);
    }

    public static double Scoop(double su0, double gradient, double height) =>
        ArcFromSurface(su0, gradient, 0.5, height, height, (height - 0.5) * (height + 0.5));

    public static double BrinchHansen(double su0, double gradient, double offset, double depth) => offset < 0.5
        ? BrinchHansenPart(su0, gradient, 0, 0.5 + offset, depth) + BrinchHansenPart(su0, gradient, 0, 0.5 - offset, depth)
        : BrinchHansenPart(su0, gradient, offset - 0.5, 1, depth);

    /// <summary>The arc leaves the base at <paramref name="reach"/> from the centre; the edge is a span further.</summary>
    private static double BrinchHansenPart(double su0, double gradient, double reach, double span, double depth)
    {
        double edge = reach + span, inner = Hypot(reach, depth), outer = Hypot(edge, depth);
        double radius = span * (edge + reach) / (inner + outer);
        double arc = ArcFromSurface(su0, gradient, reach, -depth, depth * span, depth * depth + edge * reach);
        double wedgeShear = radius * radius / 2 * (su0 + gradient * radius * Sin45 / 3);
        return arc + wedgeShear + FanAndExitWedge(su0, gradient, radius, Math.Atan2(edge, depth), outer, inner);
    }

    /// <summary>A fan from <paramref name="tilt"/> behind the vertical to 45°, and slip on the exit line.</summary>
    private static double FanAndExitWedge(
        double su0, double gradient, double radius, double tilt, double apexSpeed, double rimSpeed) =>
        Fan(su0, gradient, radius, Math.PI / 4 + tilt, Sin45 + Math.Sin(tilt), apexSpeed, rimSpeed)
        + rimSpeed * radius * (su0 + gradient * radius * Sin45 / 2);

    /// <summary>Shear in a fan and slip on its rim. The rim's horizontal extent is radius times spread.</summary>
    private static double Fan(
        double su0, double gradient, double radius, double sweep, double spread, double apexSpeed, double rimSpeed) =>
        radius * (su0 * sweep * (rimSpeed + apexSpeed) + gradient * radius * spread * (rimSpeed + apexSpeed / 2));

    /// <summary>
    /// Slip at unit spin on an arc that leaves the surface at <paramref name="reach"/> from a centre at
    /// <paramref name="height"/>. Its sweep comes as any multiple of its sine and cosine, which stay exact when it is tiny.
    /// </summary>
    private static double ArcFromSurface(double su0, double gradient, double reach, double height, double sine, double cosine)
    {
        if (sine == 0 && cosine >= 0)
        {
            return 0;
        }

        double sweep = Math.Atan2(sine, cosine), scale = Hypot(sine, cosine);
        double versine = cosine > 0 ? sine / scale * sine / (scale + cosine) : 1 - cosine / scale;
        double sweepLessSine = sweep > 0.5 ? sweep - sine / scale : SmallAngleLessSine(sweep);
        return (reach * reach + height * height) * (su0 * sweep + gradient * (reach * versine - height * sweepLessSine));
    }

    private static double SmallAngleLessSine(double angle)
    {
        double term = angle * angle * angle / 6, sum = term;
        for (int power = 5; Math.Abs(term) > 1e-17 * Math.Abs(sum); power += 2)
        {
            term *= -angle * angle / (power * (power - 1));
            sum += term;
        }

        return sum;
    }

    private static double Hypot(double a, double b) => Math.Sqrt(a * a + b * b);

    /// <summary>A scoop-fan about one centre. A ray's tilt is its angle outwards from the vertical, in radians.</summary>
    internal readonly struct ScoopFan
    {
        private readonly double su0, gradient, offset, inner, outer, firstSine, firstCosine, mainArc;

        public ScoopFan(double su0, double gradient, double offset, double height)
        {
            (this.su0, this.gradient, this.offset) = (su0, gradient, offset);
            (inner, outer) = (Hypot(offset - 0.5, height), Hypot(offset + 0.5, height));

            // A centre on the near edge leaves the first ray free; along the base, it gives the main arc no length.
            (firstSine, firstCosine) = inner > 0 ? ((0.5 - offset) / inner, height / inner) : (-1, 0);
            FirstTilt = Math.Atan2(firstSine, firstCosine);
            mainArc = ArcFromSurface(
                su0, gradient, offset + 0.5, height, height, (offset - 0.5) * (offset + 0.5) + height * height);
        }

        public double FirstTilt { get; }

        public double Dissipation(double lastTilt)
        {
            var (sine, cosine) = lastTilt > FirstTilt ? Math.SinCos(lastTilt) : (firstSine, firstCosine);
            double sweep = Math.Max(lastTilt - FirstTilt, 0);

            // outer² − inner² is exactly twice the offset, which spares every subtraction of near-equal lengths.
            double fan = Fan(su0, gradient, 2 * offset / (inner + outer), sweep, sine - firstSine, inner, outer);
            double pivotToEdge = inner * sine, pivotHeight = inner * cosine;
            double pivotToOutcrop = Math.Sqrt(2 * offset + pivotToEdge * pivotToEdge);
            double edgeToOutcrop = sine > 0 && offset > 0
                ? 2 * offset / (pivotToOutcrop + pivotToEdge)
                : pivotToOutcrop - pivotToEdge;
            double exitArc = ArcFromSurface(
                su0, gradient, pivotToOutcrop, pivotHeight, cosine * edgeToOutcrop, pivotToOutcrop * sine + pivotHeight * cosine);
            return mainArc + fan + exitArc;
        }
    }
}
