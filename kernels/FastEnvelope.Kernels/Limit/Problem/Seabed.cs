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
/// Ground whose properties vary with depth alone. Stresses are in excess of those at rest: the overburden p0, which is the same
/// in all directions, and the shear of any slope. All below the last layer is rigid and rough.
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

    /// <summary>It is null for ground that is level or weightless.</summary>
    public SlopeShear? Slope { get; init; }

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
        if (Slope is not null)
        {
            return PrismStrengthOnSlope(depth, sine);
        }

        double[] ends = [depth, .. Changes.Where(change => change > depth), Strength.Bottom];
        return ends.Zip(ends.Skip(1)).Min(stretch =>
        {
            double own = Below(stretch.First).SinFriction;
            return Strength.Least(stretch.First, stretch.Second) * Math.Min((1 - sine) / (1 - own), (1 + sine) / (1 + own));
        });
    }

    /// <summary>The least by which the strength exceeds the shear at rest, anywhere below a depth.</summary>
    public double SpareStrengthBelow(double depth) => Slope is null
        ? Strength.Least(depth, Strength.Bottom)
        : Math.Max(AtEndsOfStrata(depth).Min(end => end.Strength - end.Shear), 0);

    /// <summary>The least depth, above some other, at which the slope's shear passes a limit, or null if it never does.</summary>
    /// <param name="deepest">That other depth.</param>
    /// <param name="limit">A linear function of a layer's strength k and its overburden p0.</param>
    public double? DepthOfSlip(double deepest, Func<DrainedStratum, double, double, double> limit)
    {
        foreach (((Stratum weight, double atTop), Stratum strength) in Slope!.Strata().Zip(Strength.Strata)
            .TakeWhile(pair => pair.Second.Top < deepest))
        {
            DrainedStratum layer = Below(strength.Top);
            double Excess(double depth)
            {
                double shear = atTop + ((depth - weight.Top) * (weight.Value + weight.At(depth)) / 2);
                return shear - limit(layer, strength.At(depth), shear / Slope.Tangent);
            }

            // The excess is a parabola, so it is greatest at an end or at its vertex.
            (double top, double bottom) = (strength.Top, Math.Min(strength.Bottom, deepest));
            (double first, double middle, double last) = (Excess(top), Excess((top + bottom) / 2), Excess(bottom));
            double bend = first + last - (2 * middle);
            double vertex = bend < 0 ? double.Lerp(top, bottom, Math.Clamp(0.5 - ((last - first) / (4 * bend)), 0, 1)) : bottom;
            double failing = first > 0 ? top : last > 0 ? bottom : vertex;
            if (Excess(failing) > 0)
            {
                for (double holding = top; failing - holding > 1e-9 * (1 + failing);)
                {
                    double between = (holding + failing) / 2;
                    (holding, failing) = Excess(between) > 0 ? (holding, between) : (between, failing);
                }

                return failing;
            }
        }

        return null;
    }

    /// <summary>
    /// Beside the shear τ, a prism's stress σ yields where √(σ²/4 + τ²) + sin φ·σ/2 = k. What it carries is concave in k and τ,
    /// so with a line over τ in each stratum it is least at one end.
    /// </summary>
    private double PrismStrengthOnSlope(double depth, double sine)
    {
        double least = double.PositiveInfinity;
        foreach ((double k, double shear, double own) in AtEndsOfStrata(depth))
        {
            double squared = 1 - (own * own), root = Math.Sqrt(Math.Max((k * k) - (shear * shear * squared), 0));
            least = Math.Min(least, Math.Min((root + (k * own)) * (1 - sine), (root - (k * own)) * (1 + sine)) / squared);
        }

        return Math.Max(least, 0);
    }

    /// <summary>At both ends of each stratum below a depth on a slope: k, a line over τ, and sin φ.</summary>
    private IEnumerable<(double Strength, double Shear, double SinFriction)> AtEndsOfStrata(double depth)
    {
        foreach (((Stratum weight, double atTop), Stratum strength) in Slope!.Strata().Zip(Strength.Strata)
            .Where(pair => pair.Second.Bottom > depth))
        {
            (double own, double top) = (Below(strength.Top).SinFriction, Math.Max(depth, strength.Top));
            double start = atTop + ((top - weight.Top) * (weight.Value + weight.At(top)) / 2);
            double steepest = Math.Max(weight.At(top), (weight.At(top) + weight.At(weight.Bottom)) / 2);
            yield return (strength.At(top), start, own);
            yield return (strength.At(strength.Bottom), start + (steepest * (strength.Bottom - top)), own);
        }
    }
}
