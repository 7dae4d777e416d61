using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A pile with a given axial capacity, and a given lateral resistance for each unit of its length.</summary>
public abstract class BendingPile : ElementFoundation
{
    private const int MostSections = 20;

    private double[]? data;

    private protected BendingPile(
        double axialCapacity, DepthProfile resistance, IEnumerable<PileSection> wall, PileHead head, double? tensionCapacity)
    {
        ArgumentNullException.ThrowIfNull(resistance);
        AxialCapacity = Require.ZeroOrPositive(axialCapacity, nameof(axialCapacity));
        TensionCapacity = Require.ZeroOrPositive(tensionCapacity ?? axialCapacity, nameof(tensionCapacity));
        (Resistance, Head) = (resistance, Require.Defined(head, nameof(head)));
        Wall = Require.Items(wall, this is LongPile ? 1 : 0, MostSections, nameof(wall));
        for (int i = 0; i < Wall.Count; i++)
        {
            if (i == 0 ? Wall[i].From != 0 : Wall[i].From <= Wall[i - 1].From)
            {
                throw new InvalidInputException(
                    $"wall[{i}].from", $"must be 0 for the first section and then rise, but is {Wall[i].From}.");
            }
        }
    }

    /// <summary>Its capacity in compression.</summary>
    public double AxialCapacity { get; }

    /// <summary>Its capacity in tension, as a positive number.</summary>
    public double TensionCapacity { get; }

    /// <summary>The soil's ultimate lateral force on each unit of length, by distance along the pile.</summary>
    public DepthProfile Resistance { get; }

    /// <summary>Its sections, from the head down. A short pile with none never bends.</summary>
    public IReadOnlyList<PileSection> Wall { get; }

    /// <summary>How it is joined to the structure.</summary>
    public PileHead Head { get; }

    /// <summary>What the pile in soil that gave its capacities says of them, if one did.</summary>
    internal AxialCapacities AxialSource { get; init; } = new(0, null, ResultKind.Exact, null);

    internal override bool IsDeep => true;

    /// <summary>The length that takes part in failure.</summary>
    private protected double Reach { get; init; }

    /// <summary>The depth at which the soil has taken the whole of a shear at the head, or null if it never does.</summary>
    internal double? ZeroShearDepth(double shear) =>
        Resistance.Integrals(Reach).Total >= shear
            ? PileSpans.Bisect(0, Reach, depth => Resistance.Integrals(depth).Total < shear).Fails
            : null;

    private protected override ElementLaw Law(Launcher launcher)
    {
        Wall[] walls = Wall.Count == 0
            ? [new(0, Reach, double.PositiveInfinity, double.PositiveInfinity)]
            : [.. Wall.Select((section, i) => new Wall(
                section.From, i + 1 < Wall.Count ? Wall[i + 1].From : Reach, section.PlasticMoment, section.SquashLoad
                    ?? double.PositiveInfinity))];
        double headMoment = Head == PileHead.Free ? 0 : double.PositiveInfinity;
        data ??= PileSpans.Build(
            new(walls, DepthProfile.ToTable(Resistance.Layers), headMoment, this is LongPile, AxialCapacity, TensionCapacity));
        return new(ElementKind.Pile, data, Resistance.Kind == ResultKind.Exact ? AxialSource.Kind : Resistance.Kind)
        {
            IsRound = true,
            Diameter = Math.Max(Resistance.Source.Width, Wall.Select(section => section.Diameter)
                .Append(AxialSource.Diameter).Max()),
            Warning = Sentences.Of(Resistance.Source.Warning, AxialSource.Warning),
        };
    }
}

/// <summary>A pile so long that it fails by plastic hinges, and its tip stays still. Murff (2012), examples 7 and 8.</summary>
public sealed class LongPile : BendingPile
{
    /// <summary>Describes a pile.</summary>
    /// <param name="axialCapacity">Its capacity in compression.</param>
    /// <param name="resistance">The soil's ultimate lateral force on each unit of length.</param>
    /// <param name="wall">Its sections, from the head down. The last has no end.</param>
    /// <param name="head">How it is joined to the structure.</param>
    /// <param name="tensionCapacity">Its capacity in tension. The default is that in compression.</param>
    /// <exception cref="InvalidInputException">
    /// A number is out of range, or the resistance ends above the deepest hinge.
    /// </exception>
    public LongPile(
        double axialCapacity, DepthProfile resistance, IEnumerable<PileSection> wall, PileHead head = PileHead.Fixed,
        double? tensionCapacity = null)
        : base(axialCapacity, resistance, wall, head, tensionCapacity)
    {
        // No hinge lies below where the soil on the last section has reversed the moment at its top.
        double top = Wall[^1].From;
        double needed = Wall[^1].PlasticMoment * (Wall.Count == 1 && head == PileHead.Free ? 1 : 2);
        (double totalAbove, double momentAbove) = Resistance.Integrals(top);
        bool IsTooShallow(double depth) =>
            Resistance.Integrals(depth) is var (total, moment) && moment - momentAbove - (top * (total - totalAbove)) < needed;
        double length = Math.Max(top * 1e-3, 1e-45);
        while (IsTooShallow(top + length))
        {
            length = top + length < Math.Min(resistance.Bottom, 1e35)
                ? 2 * length
                : throw new InvalidInputException(
                    nameof(resistance),
                    $"ends at a depth of {resistance.Bottom}, above the deepest hinge. Extend it, or use a short pile.");
        }

        Reach = PileSpans.Bisect(top, top + length, IsTooShallow).Fails;
    }
}

/// <summary>
/// A pile whose tip can kick out, such as a mudmat's pin pile. With a wall, it also hinges wherever that is weaker.
/// </summary>
public sealed class ShortPile : BendingPile
{
    /// <summary>Describes a pile.</summary>
    /// <param name="length">Its embedded length.</param>
    /// <param name="axialCapacity">Its capacity in compression.</param>
    /// <param name="resistance">The soil's ultimate lateral force on each unit of length.</param>
    /// <param name="wall">Its sections, from the head down, or none for a rigid pile.</param>
    /// <param name="head">How it is joined to the structure.</param>
    /// <param name="tensionCapacity">Its capacity in tension. The default is that in compression.</param>
    /// <exception cref="InvalidInputException">A number is out of range, or the resistance ends above the tip.</exception>
    public ShortPile(
        double length,
        double axialCapacity,
        DepthProfile resistance,
        IEnumerable<PileSection>? wall = null,
        PileHead head = PileHead.Fixed,
        double? tensionCapacity = null)
        : base(axialCapacity, resistance, wall ?? [], head, tensionCapacity)
    {
        Reach = Require.Positive(length, nameof(length));
        resistance.RequireDepth(length, nameof(resistance), "the pile's tip");
        if (Wall.Count > 0 && Wall[^1].From >= length)
        {
            throw new InvalidInputException(
                $"wall[{Wall.Count - 1}].from", $"must lie above the tip, at {length}, but is {Wall[^1].From}.");
        }
    }

    /// <summary>Its embedded length.</summary>
    public double Length => Reach;
}
