using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>A load on a foundation, in any consistent units. For a strip it is per unit length.</summary>
/// <param name="V">The vertical force, positive down.</param>
/// <param name="H">The horizontal force, positive to the right.</param>
/// <param name="M">The moment about the middle of the base, positive when it presses the right edge down.</param>
public readonly record struct Load(double V, double H, double M)
{
    internal double this[Axis axis] => axis == Axis.V ? V : axis == Axis.H ? H : M;

    internal static Load Of(in Vhm load) => new(load.V, load.H, load.M);

    internal Vhm ToVhm() => new(V, H, M);

    internal Load With(Axis axis, double value) =>
        axis == Axis.V ? this with { V = value } : axis == Axis.H ? this with { H = value } : this with { M = value };

    /// <summary>This load plus a multiple of another. Zero times infinity adds nothing.</summary>
    internal Load Plus(double factor, Load other) =>
        new(V + Times(factor, other.V), H + Times(factor, other.H), M + Times(factor, other.M));

    private static double Times(double factor, double component) => component == 0 || factor == 0 ? 0 : factor * component;
}

/// <summary>A component of a <see cref="Load"/>.</summary>
public enum Axis
{
    /// <summary>The vertical force.</summary>
    V,

    /// <summary>The horizontal force.</summary>
    H,

    /// <summary>The moment.</summary>
    M,
}
