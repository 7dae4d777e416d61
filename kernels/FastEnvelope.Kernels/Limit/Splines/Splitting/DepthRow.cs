namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Where the numbers for one depth lie in a <see cref="PointStage{TSoil}"/>'s table.</summary>
internal static class DepthRow
{
    public const int Zone = 0, Strength = 1, Overburden = 2, Friction = 3;

    /// <summary>Only for ground with friction: sin φ, a face's grip, a face's greatest shear, and a velocity's margin.</summary>
    public const int Sine = 4, Grip = 5, MostShear = 6, Swelling = 7;

    /// <summary>Only on a slope: its shear at rest.</summary>
    public const int RestShear = 8;

    /// <summary>For each matrix down: the offset of its first coefficient, and four weights.</summary>
    public const int Taps = 9, TapsWidth = 5;

    public const int Width = Taps + (4 * TapsWidth);
}

/// <summary>Where the numbers that a search may change between its steps lie.</summary>
internal static class StepShares
{
    /// <summary>The share of a move that is taken, and that by which the mean follows the field.</summary>
    public const int Relaxation = 0, Following = 1;

    /// <summary>Only for ground with friction: the multiples of every strength, and of a velocity's margin.</summary>
    public const int Strength = 2, Swelling = 3;

    public const int Count = 4;
}
