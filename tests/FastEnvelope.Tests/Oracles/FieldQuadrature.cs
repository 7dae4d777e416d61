namespace FastEnvelope.Tests.Oracles;

/// <summary>Integrates a velocity field knowing only its zones' outlines and point velocities.</summary>
/// <remarks>
/// Neighbours are found from the geometry. A side that no other zone meets from the opposite hand is taken to face
/// still soil, so a gap or an overlap appears as a normal jump of the order of the footing's speed.
/// </remarks>
internal sealed class FieldQuadrature
{
    private static readonly (double Node, double Weight)[] AlongCurve = GaussRule.WithPoints(32);
    private static readonly (double Node, double Weight)[] AlongRay = GaussRule.WithPoints(8);

    private readonly VelocityField field;
    private readonly double width, su0, gradient, tolerance;
    private readonly Zone[] zones;
    private readonly List<(double From, double To)> baseContacts = [];
    private double dissipation, divergence, normalJump, baseMismatch;

    private FieldQuadrature(VelocityField field, double width, double su0, double gradient)
    {
        (this.field, this.width, this.su0, this.gradient) = (field, width, su0, gradient);
        tolerance = 1e-10 * width;

        // Zones vanish at the limits of the parameters, and their neighbours then meet directly.
        zones = [.. field.Zones.Where(zone => !IsPoint(zone.Rim))];
    }

    public static FieldMeasurement Measure(string mechanism, double width, double su0, double gradient, double[] parameters) =>
        Measure(VelocityField.Of(mechanism, width, parameters), width, su0, gradient);

    public static FieldMeasurement Measure(VelocityField field, double width, double su0, double gradient) =>
        new FieldQuadrature(field, width, su0, gradient).Integrate();

    private FieldMeasurement Integrate()
    {
        foreach (var zone in zones)
        {
            AddInterior(zone);
            AddJump(zone.Rim, zone.VelocityAt, share: 1);
            foreach (var (line, hand) in zone.Sides.Where(side => !IsPoint(side.Line)))
            {
                AddSide(zone, line, hand);
            }
        }

        double speed = Math.Max(field.FootingVelocity(-width / 2).Length, field.FootingVelocity(width / 2).Length);
        double mismatch = BaseIsCoveredOnce() ? baseMismatch : Math.Max(baseMismatch, speed);
        return new(dissipation, divergence * width / speed, normalJump / speed, mismatch / speed);
    }

    private void AddInterior(Zone zone)
    {
        foreach (var (t, rimWeight) in AlongCurve)
        {
            var ray = zone.Rim.At(t) - zone.Apex;
            double sweptArea = rimWeight * Math.Abs(ray.Cross(zone.Rim.Tangent(t)));
            foreach (var (fraction, rayWeight) in AlongRay)
            {
                var offset = fraction * ray;
                PlaneVector byX = Derivative(zone, offset, new(1, 0)), byZ = Derivative(zone, offset, new(0, 1));
                double dilation = byX.X + byZ.Z;
                double mohrDiameter = new PlaneVector(byX.X - byZ.Z, byX.Z + byZ.X).Length;
                double largestPrincipalRate = (Math.Abs(dilation) + mohrDiameter) / 2;
                dissipation += Strength(zone.Apex + offset) * 2 * largestPrincipalRate * fraction * rayWeight * sweptArea;
                divergence = Math.Max(divergence, Math.Abs(dilation));
            }
        }
    }

    private static PlaneVector Derivative(Zone zone, PlaneVector offset, PlaneVector direction)
    {
        // A fan is singular at its apex, so the sixth-order stencil shrinks towards it.
        double step = 4e-3 * offset.Length;
        PlaneVector Difference(int steps) =>
            zone.Velocity(offset + steps * step * direction) - zone.Velocity(offset - steps * step * direction);
        return 1 / (60 * step) * (45 * Difference(1) - 9 * Difference(2) + Difference(3));
    }

    private void AddSide(Zone zone, Curve line, int hand)
    {
        if (Math.Abs(line.End.Z) <= tolerance)
        {
            bool underFooting = (line.End.X - zone.Apex.X) * zone.Apex.X < 0;
            if (underFooting)
            {
                AddBaseContact(zone, line);
            }

            return;
        }

        Zone[] neighbours =
        [
            .. zones.Where(other => !ReferenceEquals(other, zone)
                && other.Sides.Any(side => side.Hand == -hand && Coincide(side.Line, line))),
        ];
        if (neighbours is [var neighbour])
        {
            // The neighbour adds the other half.
            AddJump(line, point => zone.VelocityAt(point) - neighbour.VelocityAt(point), share: 0.5);
        }
        else
        {
            AddJump(line, zone.VelocityAt, share: 1);
        }
    }

    private void AddBaseContact(Zone zone, Curve line)
    {
        PlaneVector Slip(PlaneVector point) => zone.VelocityAt(point) - field.FootingVelocity(point.X);
        AddJump(line, Slip, share: 1);
        baseMismatch = Math.Max(baseMismatch, AlongCurve.Max(point => Slip(line.At(point.Node)).Length));
        baseContacts.Add((Math.Min(line.Start.X, line.End.X), Math.Max(line.Start.X, line.End.X)));
    }

    private void AddJump(Curve boundary, Func<PlaneVector, PlaneVector> jumpAt, double share)
    {
        foreach (var (t, weight) in AlongCurve)
        {
            PlaneVector point = boundary.At(t), tangent = boundary.Tangent(t), jump = jumpAt(point);
            dissipation += share * Strength(point) * jump.Length * tangent.Length * weight;
            normalJump = Math.Max(normalJump, Math.Abs(tangent.Unit.Cross(jump)));
        }
    }

    private bool BaseIsCoveredOnce()
    {
        double reached = -width / 2;
        foreach (var (from, to) in baseContacts.Order())
        {
            if (Math.Abs(from - reached) > tolerance)
            {
                return false;
            }

            reached = to;
        }

        return Math.Abs(reached - width / 2) <= tolerance;
    }

    private double Strength(PlaneVector point) => point.Z >= -tolerance
        ? su0 + gradient * point.Z
        : throw new InvalidOperationException($"A zone reaches above the ground at ({point.X}, {point.Z}).");

    private bool IsPoint(Curve curve) => curve.Length <= tolerance;

    private bool Coincide(Curve a, Curve b) => (a.Start - b.Start).Length + (a.End - b.End).Length <= tolerance;
}
