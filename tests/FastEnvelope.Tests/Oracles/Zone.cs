namespace FastEnvelope.Tests.Oracles;

/// <summary>The moving soil between a footing edge (the apex) and a stretch of slip line (the rim).</summary>
/// <remarks>Velocity takes the offset from the apex, so that differences inside a small fan keep their digits.</remarks>
internal sealed record Zone(PlaneVector Apex, Curve Rim, Func<PlaneVector, PlaneVector> Velocity)
{
    /// <summary>The straight boundaries from the apex, with the hand (±1) on which the zone lies.</summary>
    public IEnumerable<(Curve Line, int Hand)> Sides
    {
        get
        {
            int hand = Math.Sign((Rim.At(0.5) - Apex).Cross(Rim.Tangent(0.5)));
            return [(Curve.Line(Apex, Rim.Start), hand), (Curve.Line(Apex, Rim.End), -hand)];
        }
    }

    public PlaneVector VelocityAt(PlaneVector point) => Velocity(point - Apex);
}
