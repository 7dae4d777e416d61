using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A layer of soil that drains. The default stands for undrained soil.</summary>
/// <param name="Top">The depth of its top.</param>
/// <param name="Bottom">That of its bottom.</param>
/// <param name="SinFriction">sin φ, which is above 0.</param>
/// <param name="FaceFriction">tan δ, on the footing's faces.</param>
/// <param name="FaceGrip">The shear that those carry under no pressure.</param>
internal readonly record struct DrainedStratum(
    double Top, double Bottom, double SinFriction, double FaceFriction, double FaceGrip)
{
    public bool Drains => SinFriction > 0;
}

/// <summary>
/// Level ground whose properties vary with depth alone. Stresses are in excess of the overburden p0, which is the same in all
/// directions. All below the last layer is rigid and rough.
/// </summary>
/// <param name="Strength">
/// The radius of Mohr's circle at yield under p0: su in clay, and c·cos φ + p0·sin φ if drained.
/// </param>
/// <param name="Overburden">Lines that are nowhere over p0, and meet it at the footing's base.</param>
internal sealed record Seabed(Profile Strength, Profile Overburden)
{
    /// <summary>Lines that are nowhere under p0. A mechanism that opens a face works against these.</summary>
    public Profile OverburdenAbove { get => field ?? Overburden; init; }

    /// <summary>From the top down. All between them is undrained.</summary>
    public DrainedStratum[] Drained { get; init; } = [];

    public bool HasFriction => Drained.Length > 0;

    /// <summary>Whether all of its soil has friction.</summary>
    public bool IsAllDrained => Drained is [{ Top: 0 }, ..] && Drained[^1].Bottom >= Strength.Bottom
        && Drained.Zip(Drained.Skip(1)).All(pair => pair.First.Bottom == pair.Second.Top);

    /// <summary>The depths within the soil at which its criterion changes. A field must be free to jump there.</summary>
    public IEnumerable<double> Changes =>
        Drained.SelectMany(layer => new[] { layer.Top, layer.Bottom }).Distinct()
            .Where(depth => depth > 0 && depth < Strength.Bottom);

    public DrainedStratum Below(double depth) =>
        depth < Strength.Bottom ? Array.Find(Drained, layer => layer.Top <= depth && depth < layer.Bottom) : Above(depth);

    public DrainedStratum Above(double depth) =>
        depth > 0 ? Array.Find(Drained, layer => layer.Top < depth && depth <= layer.Bottom) : Below(depth);

    /// <summary>
    /// The strength at which soil with some sin φ would carry no more in a vertical prism than all the ground below a depth does.
    /// A prism carries 2k/(1 − sin φ) in compression, and 2k/(1 + sin φ) in tension.
    /// </summary>
    public double PrismStrength(double depth, double sine)
    {
        double[] ends = [depth, .. Changes.Where(change => change > depth), Strength.Bottom];
        return ends.Zip(ends.Skip(1)).Min(stretch =>
        {
            double own = Below(stretch.First).SinFriction;
            return Strength.Least(stretch.First, stretch.Second) * Math.Min((1 - sine) / (1 - own), (1 + sine) / (1 + own));
        });
    }
}
