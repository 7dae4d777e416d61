using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>
/// A load of six components, at the middle of a footing's top, at the mudline. x is across its width and y along its length.
/// All but V are right-handed with z up, so V, Hx and My are a strip's V, H and M.
/// </summary>
/// <param name="V">The vertical force, positive down.</param>
/// <param name="Hx">The force along x.</param>
/// <param name="Hy">The force along y.</param>
/// <param name="Mx">The moment about x, which lifts the +y edge.</param>
/// <param name="My">The moment about y, which presses the +x edge down.</param>
/// <param name="T">The torsion, anticlockwise from above.</param>
public readonly record struct SpatialLoad(double V = 0, double Hx = 0, double Hy = 0, double Mx = 0, double My = 0, double T = 0)
{
    /// <summary>One of its components.</summary>
    public double this[SpatialAxis axis] => ToVector()[(int)Require.Defined(axis, nameof(axis))];

    /// <summary>
    /// The load at the footing that this one amounts to, if it acts at another point. z is up from the mudline.
    /// </summary>
    public SpatialLoad ActingAt(double x, double y, double z) =>
        this with { Mx = Mx - (y * V) - (z * Hy), My = My + (x * V) + (z * Hx), T = T + (x * Hy) - (y * Hx) };

    internal static SpatialLoad Of(SixVector load) => new(load.V, load.Hx, load.Hy, load.Mx, load.My, load.T);

    internal static SpatialLoad Of(Func<int, double> component) => Of(SixVector.Of(component));

    internal SixVector ToVector() => new(V, Hx, Hy, Mx, My, T);

    /// <summary>Itself, if every component is a moderate number. A lone load's row is -1.</summary>
    internal SpatialLoad Checked(string field, int row = -1)
    {
        for (SpatialAxis axis = default; axis <= SpatialAxis.T && !(ToVector().Largest <= 1e30); axis++)
        {
            Require.Number(this[axis], row < 0 ? $"{field}.{axis}" : FormattableString.Invariant($"{field}[{row}].{axis}"));
        }

        return this;
    }

    /// <inheritdoc cref="Load.Plus"/>
    internal SpatialLoad Plus(double factor, SpatialLoad other) =>
        Of(ToVector() + other.ToVector().Each(part => part == 0 || factor == 0 ? 0 : factor * part));
}

/// <summary>The components of the plane across the width.</summary>
internal static class SpatialAxes
{
    public static SpatialAxis[] Usual => [SpatialAxis.V, SpatialAxis.Hx, SpatialAxis.My];
}

/// <summary>A component of a <see cref="SpatialLoad"/>.</summary>
public enum SpatialAxis
{
    /// <summary>The vertical force.</summary>
    V,

    /// <summary>The force across the width.</summary>
    Hx,

    /// <summary>The force along the length.</summary>
    Hy,

    /// <summary>The moment about x.</summary>
    Mx,

    /// <summary>The moment about y.</summary>
    My,

    /// <summary>The torsion.</summary>
    T,
}
