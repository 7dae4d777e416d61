namespace FastEnvelope.Tests.Oracles;

/// <summary>A line or an arc, traced at constant speed as its parameter goes from 0 to 1.</summary>
internal sealed record Curve(Func<double, PlaneVector> At, Func<double, PlaneVector> Tangent)
{
    public PlaneVector Start => At(0);

    public PlaneVector End => At(1);

    public double Length => Tangent(0).Length;

    public static Curve Line(PlaneVector start, PlaneVector end) => new(t => start + t * (end - start), _ => end - start);

    public static Curve Arc(PlaneVector centre, PlaneVector start, double sweep) => new(
        t => centre + (start - centre).Turned(t * sweep),
        t => sweep * (start - centre).Turned(t * sweep).QuarterTurn);
}
