namespace FastEnvelope.Tests.Oracles;

/// <summary>A mechanism as the footing's motion and the zones of soil that move with it. All other soil is still.</summary>
/// <remarks>No zone borrows its corners from a neighbour's rim, so a wrong angle or radius leaves a gap that shows.</remarks>
internal sealed record VelocityField(double W, double U, double Omega, IReadOnlyList<Zone> Zones)
{
    private const double RadiansPerDegree = Math.PI / 180;

    public static VelocityField Of(string mechanism, double width, double[] parameters) => (mechanism, parameters) switch
    {
        ("green", [var angle]) => Green(width, angle * RadiansPerDegree),
        ("scoop", [var height]) => Scoop(width, height),
        ("brinch-hansen", [var offset, var depth]) => BrinchHansen(width, offset, depth),
        ("scoop-fan", [var offset, var height, var exit]) => ScoopFan(width, offset, height, exit * RadiansPerDegree),
        _ => throw new ArgumentException($"No mechanism '{mechanism}' takes {parameters.Length} parameters."),
    };

    public PlaneVector FootingVelocity(double x) => new(U, W + Omega * x);

    private static VelocityField Green(double width, double angle)
    {
        PlaneVector left = new(-width / 2, 0), right = new(width / 2, 0);
        var motion = PlaneVector.Direction(angle);
        double radius = width * Math.Sin(angle);
        Zone wedge = new(right, Curve.Line(left, left + width * Math.Cos(angle) * motion), _ => motion);
        return new(motion.Z, motion.X, 0, [wedge, .. FanAndExitWedge(right, motion.QuarterTurn, radius, _ => -1)]);
    }

    private static VelocityField Scoop(double width, double height)
    {
        PlaneVector left = new(-width / 2, 0), right = new(width / 2, 0), centre = new(0, -height);
        return new(0, -height, 1, [TurningBlock(left, centre, right, 2 * Math.Atan2(width / 2, height))]);
    }

    private static VelocityField BrinchHansen(double width, double offset, double depth)
    {
        PlaneVector left = new(-width / 2, 0), right = new(width / 2, 0), centre = new(-offset, depth);
        PlaneVector aboveCentre = new(-offset, 0);
        Zone[] zones = offset < width / 2
            ? [.. BrinchHansenPart(right, centre, aboveCentre), .. BrinchHansenPart(left, centre, aboveCentre)]
            : BrinchHansenPart(right, centre, left);
        return new(offset, depth, 1, zones);
    }

    private static Zone[] BrinchHansenPart(PlaneVector edge, PlaneVector centre, PlaneVector arcStart)
    {
        double inner = (arcStart - centre).Length, outer = (edge - centre).Length;
        return
        [
            TurningBlock(edge, centre, arcStart, (arcStart - centre).AngleTo(edge - centre)),
            .. FanAndExitWedge(edge, (centre - edge).Unit, outer - inner, radius => radius - outer),
        ];
    }

    private static VelocityField ScoopFan(double width, double offset, double height, double exitAngle)
    {
        PlaneVector near = new(-width / 2, 0), far = new(width / 2, 0), centre = new(-offset, -height);
        double inner = (near - centre).Length, outer = (far - centre).Length;

        // A centre on the edge itself gives no direction, and any ray serves.
        PlaneVector firstRay = inner > 0 ? (near - centre).Unit : new(1, 0);
        double firstAngle = Math.Atan2(Math.Abs(firstRay.Z), -firstRay.X), lastAngle = Math.Min(exitAngle, firstAngle);
        PlaneVector lastRay = new(-Math.Cos(lastAngle), Math.Sin(lastAngle)), pivot = near - inner * lastRay;
        PlaneVector pivotToOutcrop = new(-Math.Sqrt(outer * outer - pivot.Z * pivot.Z), -pivot.Z);
        return new(offset, -height, 1,
        [
            TurningBlock(near, centre, far, Math.Abs((far - centre).AngleTo(firstRay))),
            Fan(near, (outer - inner) * firstRay, firstAngle - lastAngle, radius => inner + radius),
            TurningBlock(near, pivot, pivot + outer * lastRay, Math.Abs(lastRay.AngleTo(pivotToOutcrop))),
        ]);
    }

    private static Zone TurningBlock(PlaneVector edge, PlaneVector centre, PlaneVector arcStart, double sweep) =>
        new(edge, Curve.Arc(centre, arcStart, sweep), offset => (edge - centre + offset).QuarterTurn);

    private static Zone Fan(PlaneVector edge, PlaneVector firstSide, double sweep, Func<double, double> speedAtRadius) =>
        new(edge, Curve.Arc(edge, edge + firstSide, sweep), offset => speedAtRadius(offset.Length) * offset.Unit.QuarterTurn);

    private static Zone[] FanAndExitWedge(
        PlaneVector edge, PlaneVector firstRay, double radius, Func<double, double> speedAtRadius)
    {
        PlaneVector outward = new(Math.Sign(edge.X), 0), lastRay = new PlaneVector(outward.X, 1).Unit;
        var exitLine = Curve.Line(edge + radius * lastRay, edge + Math.Sqrt(2) * radius * outward);
        return
        [
            Fan(edge, radius * firstRay, firstRay.AngleTo(lastRay), speedAtRadius),
            new(edge, exitLine, offset => speedAtRadius(offset.Dot(lastRay)) * lastRay.QuarterTurn),
        ];
    }
}
