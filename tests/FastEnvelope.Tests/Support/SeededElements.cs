namespace FastEnvelope.Tests;

/// <summary>Random elements of every kind that has an oracle, and systems of them.</summary>
internal sealed class SeededElements(int seed)
{
    public const int Kinds = 14;

    private readonly Random random = new(seed);

    public Foundation Of(int kind) => kind switch
    {
        0 => new GreenFooting(Size(), Size()),
        1 or 2 or 3 => new InclinationFooting(Size(), Size(), (InclinationRule)(kind - 1)),
        4 => new ParabolicFooting(Size(), 3 * Size(), Sometimes() * 0.3, Size() / 2, Size() / 3),
        5 => new SandFooting(Size(), 3 * Size(), Size() / 2, Size() / 3, Signed() * 0.9),
        6 => new AnchorPile(Size() / 10, Size(), Size()),
        7 => new LongPile(Size(), Soil(), [new(0, Size())], PileHead.Fixed, Size()),
        8 => new LongPile(Size(), Soil(), [new(0, Size())], PileHead.Free),
        9 => new ShortPile(Size(), Size(), Soil()),
        10 => new ShortPile(2 * Size(), Size(), Soil(), [new(0, Size() / 2)]),
        11 => new LongPile(Size(), Soil(), [new(0, Size(), 1.5 * Size())], PileHead.Fixed, Size()),
        12 => new EccentricFooting(Size(), 3 * Size(), Sometimes()),
        _ => new EccentricFooting(Size(), 3 * Size(), Sometimes(), hinged: true),
    };

    /// <summary>Like elements and shared positions are common, because they make kinks and flat envelopes.</summary>
    public FoundationSystem System()
    {
        while (true)
        {
            try
            {
                return AnyLayout();
            }
            catch (InvalidInputException error) when (error.Reason.Contains("must not overlap", StringComparison.Ordinal))
            {
                // Another layout is drawn.
            }
        }
    }

    private FoundationSystem AnyLayout()
    {
        Foundation usual = Of(random.Next(Kinds));
        return new(Enumerable.Range(0, 1 + random.Next(6)).Select(_ =>
        {
            Foundation foundation = random.Next(2) == 0 ? usual : Of(random.Next(random.Next(4) == 0 ? Kinds : 11));
            double x = random.Next(2) == 0 ? random.Next(-2, 3) : 4 * Signed();
            return new Element(foundation, x, 0, foundation is BendingPile && random.Next(3) == 0 ? 20 * Signed() : 0);
        }));
    }

    public double Signed() => (2 * random.NextDouble()) - 1;

    private double Size() => Math.Exp(Signed());

    private double Sometimes() => random.Next(2) * Size();

    private DepthProfile Soil() => random.Next(3) == 0 ? new(0, Size()) : new(Size(), Sometimes());
}
