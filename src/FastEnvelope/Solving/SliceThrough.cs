namespace FastEnvelope;

/// <summary>
/// The axes of the slice that holds a load of six components. H and M are multiples of its own horizontal loads and moments.
/// </summary>
internal sealed class SliceThrough(SpatialLoad load)
{
    public const string Meaning =
        "This slice holds the governing case: H is its horizontal force, with its share of T, and M is the resultant of its "
            + "moments.";

    /// <summary>One unit of V, of H and of M. Where there is no horizontal force, H is the torsion.</summary>
    public SpatialLoad[] Axes { get; } =
    [
        new(V: 1),
        load is { Hx: 0, Hy: 0 } ? (load.T == 0 ? new(Hx: 1) : new(T: 1))
            : Unit(load with { V = 0, Mx = 0, My = 0 }, load.Hx, load.Hy),
        load is { Mx: 0, My: 0 } ? new(My: 1) : Unit(new(Mx: load.Mx, My: load.My), load.My, load.Mx),
    ];

    /// <summary>The nearest point of the slice, by the forces and the moments apart.</summary>
    public Load Within(SpatialLoad other) => new(
        other.V,
        Axes[1] is { Hx: 0, Hy: 0 } ? other.T : (other.Hx * Axes[1].Hx) + (other.Hy * Axes[1].Hy),
        (other.Mx * Axes[2].Mx) + (other.My * Axes[2].My));

    public bool Holds(SpatialLoad other) => Within(other) is var (v, h, m)
        && other.Plus(-v, Axes[0]).Plus(-h, Axes[1]).Plus(-m, Axes[2]).ToVector().Largest <= 1e-9 * other.ToVector().Largest;

    /// <summary>It keeps the sign of the first component, so that a load in the plane of the width has its own H and M.</summary>
    private static SpatialLoad Unit(SpatialLoad part, double first, double second) =>
        default(SpatialLoad).Plus((first < 0 ? -1 : 1) / double.Hypot(first, second), part);
}
