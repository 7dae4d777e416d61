namespace FastEnvelope;

/// <summary>A foundation's size and its soil, for a drawing to scale and for its own weight.</summary>
/// <param name="Width">Its size in the plane of loading.</param>
/// <param name="Depth">How far it goes below the mudline.</param>
/// <param name="Clay">Its soil, if that is clay.</param>
internal sealed record Outline(double Width, double Depth, Clay? Clay)
{
    /// <summary>A footing's shape in plan, or null for anything else.</summary>
    public BaseShape? Shape { get; init; }

    /// <summary>A rectangle's size across the plane of loading.</summary>
    public double? Length { get; init; }

    /// <summary>Whether it is open below, as skirts and caissons are.</summary>
    public bool IsOpen { get; init; }

    /// <summary>The depth at which its loads act.</summary>
    public double LoadDepth { get; init; }

    /// <summary>The share of the clay's strength on its base.</summary>
    public double Adhesion { get; init; } = 1;

    /// <summary>That on its skirts.</summary>
    public double SideAdhesion { get; init; } = 1;

    /// <summary>The ground of a footing with both bounds, which may have drained layers.</summary>
    public Ground? Ground { get; init; }

    /// <summary>The pressure on the ground beside it.</summary>
    public double Surcharge { get; init; }

    /// <summary>The true base of a polygon, or of a rectangle that has holes or inner skirts.</summary>
    public BasePlan? Plan { get; init; }

    public Slope Slope { get; init; }

    /// <summary>The greatest depth that it may have.</summary>
    public double Deepest { get; init; } = Width;

    /// <summary>The length in plan of all its skirts, if its shape does not give that.</summary>
    public double? Perimeter { get; init; }

    /// <summary>A footing's area, which for a strip is that of a unit of its length.</summary>
    public double? Area =>
        Plan?.Area ?? (Shape is null ? null : Width * (Shape == BaseShape.Circle ? Math.PI / 4 * Width : Length ?? 1));
}
