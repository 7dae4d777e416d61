namespace FastEnvelope;

/// <summary>The powers of force and of length in a quantity. A stress is (1, -2), and a plain number is (0, 0).</summary>
/// <param name="Force">The power of force.</param>
/// <param name="Length">The power of length.</param>
internal readonly record struct Dimension(int Force, int Length);

/// <summary>What a foundation's loads are taken over.</summary>
internal enum LoadBasis
{
    /// <summary>The whole foundation, so that V is a force.</summary>
    Whole,

    /// <summary>A unit of its length, as for a strip, so that V is a force over a length.</summary>
    PerLength,

    /// <summary>Either, as its own numbers were given: its area may be a strip's width.</summary>
    Either,
}
