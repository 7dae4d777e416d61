using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// One array of a proof file. Its values are doubles, whole numbers or one string, with the last index fastest.
/// </summary>
internal sealed record NamedArray(string Name, object Values, params int[] Shape)
{
    public static NamedArray Of<T>(string name, IEnumerable<T> values)
    {
        T[] all = [.. values];
        return new(name, all, all.Length);
    }

    public static NamedArray OfRows(string name, IEnumerable<double[]> rows, params int[] shapeOfRow)
    {
        double[][] all = [.. rows];
        return new(name, all.SelectMany(row => row).ToArray(), [all.Length, .. shapeOfRow]);
    }
}

/// <summary>The loads of one claim, as the user gave them, and the factor by which its soil's strength was divided.</summary>
internal readonly record struct ClaimedLoads(SixVector Held, SixVector Scaled, double Material);

/// <summary>
/// Gathers what a stranger needs to check some brackets: each one's mechanism, and the stress fields, images and weights that
/// blend to the two ends of its safe range. docs/proofs.md gives the format.
/// </summary>
internal sealed class ProofFile
{
    public const int Version = 1;

    private readonly List<(ClaimedLoads Loads, double From, double Lower, double Upper, Use Mechanism)> claims = [];
    private readonly List<(int Claim, int End, double Weight, Use Stress)> parts = [];
    private readonly Dictionary<object, int> stresses = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, int> mechanisms = [];
    private readonly List<IEnumerable<NamedArray>> fields = [];

    /// <summary>Claims just the bracket that some bounds give on a ray.</summary>
    /// <param name="loads">The ray in the user's units.</param>
    /// <param name="ray">The same in the kernels'.</param>
    /// <param name="bounds">They must have kept their fields.</param>
    /// <param name="units">What the kernels' units are.</param>
    public void Add(ClaimedLoads loads, SpatialRay ray, ProvedBounds<SpatialHull> bounds, FieldArrays units)
    {
        Image facing = bounds.Hull.Symmetry.Facing(ray);
        Bracket bracket = bounds.BracketOf(ray = facing.Of(ray));
        double[] ends = bracket.Inner.HeldIsCarried ? [bracket.Inner.From, bracket.Lower] : [];
        foreach ((int end, double factor) in ends.Index())
        {
            SixVector load = ray.Scaled == default ? ray.Held : ray.At(factor);
            foreach ((SafeLoad safe, Image image, double weight) in bounds.Hull.BlendOf(load))
            {
                int number = NumberOf(stresses, safe.Field!, next => units.OfStress($"stress{next}", safe, loads.Material));
                parts.Add((claims.Count, end, weight, Use.Of(number, image, facing)));
            }
        }

        Use mechanism = new(-1, [1, 0, 0, 1], 1);
        if (double.IsFinite(bracket.Upper))
        {
            // A closed form has no field, and is known by its motion.
            (Cut cut, Image image) = (bracket.Outer.Cut, bracket.Outer.Cut.Image!);
            SixVector motion = image.Back(cut.Motion);
            int number = NumberOf(mechanisms, cut.Source.Field ?? (cut.Source, motion, units), next =>
                units.OfMechanism($"mechanism{next}", cut, motion, loads.Material));
            mechanism = Use.Of(number, image, facing);
        }

        claims.Add((loads, ends.Length > 0 ? ends[0] : double.PositiveInfinity, bracket.Lower, bracket.Upper, mechanism));
    }

    public IEnumerable<NamedArray> Arrays() =>
    [
        NamedArray.OfRows("held", claims.Select(claim => claim.Loads.Held.ToArray()), SixVector.Count),
        NamedArray.OfRows("scaled", claims.Select(claim => claim.Loads.Scaled.ToArray()), SixVector.Count),
        NamedArray.Of("material", claims.Select(claim => claim.Loads.Material)),
        NamedArray.Of("lower_from", claims.Select(claim => claim.From)),
        NamedArray.Of("lower", claims.Select(claim => claim.Lower)),
        NamedArray.Of("upper", claims.Select(claim => claim.Upper)),
        .. Use.Arrays("upper", "mechanism", [.. claims.Select(claim => claim.Mechanism)]),
        NamedArray.Of("blend_claim", parts.Select(part => part.Claim)),
        NamedArray.Of("blend_end", parts.Select(part => part.End)),
        NamedArray.Of("blend_weight", parts.Select(part => part.Weight)),
        .. Use.Arrays("blend", "stress", [.. parts.Select(part => part.Stress)]),
        .. fields.SelectMany(arrays => arrays),
    ];

    private int NumberOf(Dictionary<object, int> known, object field, Func<int, IEnumerable<NamedArray>> arrays)
    {
        if (!known.TryGetValue(field, out int number))
        {
            known[field] = number = known.Count;
            fields.Add(arrays(number));
        }

        return number;
    }

    /// <summary>A field by its number, with the map in plan and the sense that take it to the user's load.</summary>
    private readonly record struct Use(int Number, double[] Map, int Sense)
    {
        /// <summary>The image serves the load as it was turned to be solved, so that turn is undone after it.</summary>
        public static Use Of(int number, Image image, Image facing) =>
            new(number, (facing.InPlan.Transposed() * image.InPlan).Values, image.Sense);

        public static NamedArray[] Arrays(string prefix, string kind, Use[] uses) =>
        [
            NamedArray.Of($"{prefix}_{kind}", uses.Select(use => use.Number)),
            NamedArray.OfRows($"{prefix}_map", uses.Select(use => use.Map), 2, 2),
            NamedArray.Of($"{prefix}_sense", uses.Select(use => use.Sense)),
        ];
    }
}
