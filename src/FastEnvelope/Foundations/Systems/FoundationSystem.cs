using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Footings and piles under one rigid structure. Loads act at the origin, at the mudline.</summary>
public sealed class FoundationSystem : Foundation
{
    private const int MostElements = 10_000;

    /// <summary>Describes a system.</summary>
    /// <exception cref="InvalidInputException">There are no elements, or over 10,000, or two footings overlap.</exception>
    public FoundationSystem(params IEnumerable<Element> elements)
    {
        Elements = Require.Items(elements, 1, MostElements, nameof(elements));
        foreach (Element element in Elements)
        {
            ArgumentNullException.ThrowIfNull(element, nameof(elements));
        }

        Neighbours.RefuseOverlap(Elements);
    }

    /// <summary>Its elements.</summary>
    public IReadOnlyList<Element> Elements { get; }

    internal override LoadBasis Basis =>
        Elements.Select(element => element.Foundation.Basis).Where(basis => basis != LoadBasis.Either).Distinct().ToArray()
            is [LoadBasis only] ? only : LoadBasis.Either;

    internal override bool IsDrained => Elements.Any(element => element.Foundation.IsDrained);

    internal override bool IsAnchor => Elements.All(element => element.Foundation.IsAnchor);

    internal override bool IsStructure => true;

    internal override Sketch Draw(Envelope envelope, Capacity result) => SystemSketch.Of(Elements, result.Velocity);

    internal override EnvelopeModel Model(Launcher launcher) => SystemModel.Create(launcher, Elements);
}

/// <summary>One footing or pile of a system, and where it stands.</summary>
public sealed class Element
{
    /// <summary>Places a foundation.</summary>
    /// <param name="foundation">An <see cref="ElementFoundation"/>, a <see cref="StripOnClay"/> or a <see
    /// cref="FootingOnClay"/>.</param>
    /// <param name="x">Its position, positive to the right.</param>
    /// <param name="y">Its position across the plane of loading, which only <see cref="Envelope.Plan"/> uses.</param>
    /// <param name="batter">A pile's angle to the vertical, in degrees from -60 to 60.</param>
    /// <param name="batterDirection">
    /// Where a positive batter takes the tip, in degrees from the x axis towards the y axis.
    /// </param>
    /// <exception cref="InvalidInputException">The foundation cannot be an element, or a number is out of range.</exception>
    public Element(Foundation foundation, double x = 0, double y = 0, double batter = 0, double batterDirection = 0)
    {
        ArgumentNullException.ThrowIfNull(foundation);
        Foundation = foundation is IElementSource
            ? foundation
            : throw new InvalidInputException("type", $"must be a footing, a pile or a yield table to stand in a system.");
        (X, Y) = (Require.Number(x, nameof(x)), Require.Number(y, nameof(y)));
        Batter = batter == 0 || foundation is BendingPile
            ? Require.Between(batter, -60, 60, nameof(batter))
            : throw new InvalidInputException(nameof(batter), $"must be 0 for all but a long or a short pile, but is {batter}.");
        BatterDirection = Require.Between(batterDirection, -360, 360, nameof(batterDirection));
    }

    /// <summary>The footing or pile.</summary>
    public Foundation Foundation { get; }

    /// <summary>Its position, positive to the right.</summary>
    public double X { get; }

    /// <summary>Its position across the plane of loading.</summary>
    public double Y { get; }

    /// <summary>A pile's angle to the vertical, in degrees.</summary>
    public double Batter { get; }

    /// <summary>Where a positive batter takes the tip, in degrees from the x axis towards the y axis.</summary>
    public double BatterDirection { get; }

    internal (double X, double Y) Rake =>
        (double.TanPi(Batter / 180) * double.CosPi(BatterDirection / 180),
            double.TanPi(Batter / 180) * double.SinPi(BatterDirection / 180));
}
