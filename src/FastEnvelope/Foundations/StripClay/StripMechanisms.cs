using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>The mechanisms of a <see cref="StripOnClay"/>, and their named sets.</summary>
public static class StripMechanisms
{
    /// <summary>Every mechanism with a closed form. This is the default set.</summary>
    public static IReadOnlyList<Mechanism> ClosedForm { get; } =
        Array.AsReadOnly(StripFamily.Mechanisms.Select((info, number) => new Mechanism(number, info)).ToArray());

    /// <summary>Translation at <c>angle</c> below the horizontal, from 0 (sliding) to 90°, at unit speed.</summary>
    public static Mechanism Green { get; } = Named("green");

    /// <summary>Rotation at unit rate about a centre at <c>height</c> above the middle of the base.</summary>
    public static Mechanism Scoop { get; } = Named("scoop");

    /// <summary>
    /// Rotation at unit rate about a centre at <c>offset</c> left of the middle and <c>depth</c> below the base.
    /// </summary>
    public static Mechanism BrinchHansen { get; } = Named("brinch-hansen");

    /// <summary>
    /// Rotation at unit rate about a centre at <c>offset</c> left of the middle and <c>height</c> above the base, with a
    /// fan at the left edge that ends at <c>exitAngle</c> below the surface. An angle past the fan's start means no fan.
    /// </summary>
    public static Mechanism ScoopFan { get; } = Named("scoop-fan");

    /// <summary>The three of Murff (2012): <see cref="Green"/>, <see cref="Scoop"/> and <see cref="BrinchHansen"/>.</summary>
    public static IReadOnlyList<Mechanism> Published { get; } = Array.AsReadOnly([Green, Scoop, BrinchHansen]);

    /// <summary>
    /// A velocity field that was optimised on a mesh. <see cref="Envelope.Field"/> finds it by its <c>number</c>.
    /// </summary>
    public static Mechanism Field { get; } = new("field", "number");

    /// <summary>
    /// Optimised fields, with all of <see cref="ClosedForm"/>. It gives the closest bound, and takes seconds to build.
    /// </summary>
    public static IReadOnlyList<Mechanism> Tight { get; } = Array.AsReadOnly([.. ClosedForm, Field]);

    /// <summary>
    /// A velocity field on a mesh that was refined beside a stress field. Its parameters are its <c>number</c>, and the
    /// <c>depth</c> that it reaches.
    /// </summary>
    internal static Mechanism AdaptiveField { get; } = new("adaptive-field", "number", "depth");

    /// <summary>The first mechanism, which does not rotate. At an angle of zero it is sliding.</summary>
    internal static Mechanism Translation => ClosedForm[0];

    /// <summary>What a user knows each source of cuts as. A base slides by itself if its adhesion is below 1.</summary>
    internal static (Mechanism Mechanism, CutSource Source)[] OfCuts { get; } =
    [
        .. ClosedForm.Select(mechanism => (mechanism, new CutSource(CutKind.Formula, mechanism.Number))),
        (Field, new(CutKind.MovingMesh)), (AdaptiveField, new(CutKind.AdaptiveMesh)),
        (new("base-sliding"), new(CutKind.BaseSliding)), (new("film"), new(CutKind.Film)),
        (NoTension.Uplift, new(CutKind.Uplift)), (NoTension.Overturning, new(CutKind.Overturning)),
    ];

    internal static (Mechanism Mechanism, MechanismParameters Parameters) Behind(in Cut cut)
    {
        (CutKind kind, int formula, double first, double second, double third) = cut.Source;
        int at = kind == CutKind.Formula ? formula : ClosedForm.Count;
        while (OfCuts[at].Source.Kind != kind)
        {
            at++;
        }

        return (OfCuts[at].Mechanism, new(OfCuts[at].Mechanism.ParameterNames.Count, first, second, third));
    }

    /// <summary>A closed-form result's parameters in the kernels' units.</summary>
    internal static Parameters<Lane64> InKernelUnits(in Capacity result, double width)
    {
        double[] given = [.. result.Parameters.ToArray(), 0, 0, 0];
        return result.Mechanism!.Info.FromCaller(given[0], given[1], given[2], width);
    }

    /// <summary>A checked set. A named one is kept as it is, which spares a sweep a copy for each strip.</summary>
    internal static IReadOnlyList<Mechanism> InOrder(IEnumerable<Mechanism> mechanisms, string field)
    {
        if (mechanisms == ClosedForm || mechanisms == Published || mechanisms == Tight)
        {
            return (IReadOnlyList<Mechanism>)mechanisms;
        }

        List<Mechanism> given = [.. mechanisms];
        return given.Count == 0 || !given.TrueForAll(Tight.Contains)
            ? throw new InvalidInputException(field, $"must list one or more of {string.Join(", ", ClosedForm)}.")
            : given.Contains(Field) ? Tight : Array.AsReadOnly(ClosedForm.Where(given.Contains).ToArray());
    }

    private static Mechanism Named(string name) => ClosedForm.First(mechanism => mechanism.Name == name);
}
