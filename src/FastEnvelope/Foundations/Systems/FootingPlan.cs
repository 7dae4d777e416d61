namespace FastEnvelope;

/// <summary>The ground that a footing of a system covers in plan, about its own place.</summary>
/// <param name="Width">Its size along x, or its diameter.</param>
/// <param name="Length">Its size along y. That of a circle or a strip is taken as its width.</param>
/// <param name="IsRound">Whether it is a circle.</param>
internal readonly record struct FootingPlan(double Width, double Length, bool IsRound)
{
    /// <summary>Whether its size is only inferred from an area, so that an overlap is likely but not certain.</summary>
    public bool IsInferred { get; init; }

    /// <summary>
    /// Whether a twin in the very same place stands for a footing behind it, across the plane of loading. That is how an element
    /// that is only a yield surface is used in a plane frame.
    /// </summary>
    public bool MayStandInRow { get; init; }

    /// <summary>How far its mechanism reaches beyond its edge. That of Prandtl reaches one width.</summary>
    public double Reach { get; init; } = Math.Min(Width, Length);

    /// <summary>That of a footing that is known by its yield surface and one size.</summary>
    public static FootingPlan OfSurface(double width, bool isRound) => new(width, width, isRound) { MayStandInRow = true };

    /// <summary>That of one that is known by an area, which for a strip is its width. The smaller reading is taken.</summary>
    public static FootingPlan OfArea(double area) =>
        OfSurface(Math.Min(Math.Sqrt(area), area), isRound: false) with { IsInferred = true };

    /// <summary>That of a footing that is solved in its soil.</summary>
    public static FootingPlan Of(Outline outline) =>
        new(outline.Width, outline.Length ?? outline.Width, outline.Shape == BaseShape.Circle);

    /// <summary>The clear distance to another footprint whose middle is so far away. It is negative if they overlap.</summary>
    public double GapTo(FootingPlan other, double alongX, double alongY)
    {
        // A circle is a point with a margin of its radius, and a rectangle is a box with no margin.
        (double margin, double halfX, double halfY) = (0, 0, 0);
        foreach (FootingPlan one in (ReadOnlySpan<FootingPlan>)[this, other])
        {
            (margin, halfX, halfY) = one.IsRound ? (margin + (one.Width / 2), halfX, halfY)
                : (margin, halfX + (one.Width / 2), halfY + (one.Length / 2));
        }

        (double gapX, double gapY) = (Math.Abs(alongX) - halfX, Math.Abs(alongY) - halfY);
        return (gapX > 0 && gapY > 0 ? double.Hypot(gapX, gapY) : Math.Max(gapX, gapY)) - margin;
    }
}
