using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>Where a load stands to a <see cref="YieldSurface"/>.</summary>
public readonly record struct YieldValue
{
    /// <summary>
    /// The load's distance from <see cref="YieldSurface.Centre"/>, over the surface's in that direction, less 1. It is
    /// convex, below 0 inside and above 0 outside. Off the plane of a flat envelope it is +∞.
    /// </summary>
    public double Value { get; internal init; }

    /// <summary>
    /// The derivatives of <see cref="Value"/> by V, H and M. At a corner they are one of the subgradients there. They are
    /// zero at the centre, and a unit normal where the value is +∞.
    /// </summary>
    public Velocity Gradient { get; internal init; }

    internal Hint Hint { get; init; }
}

/// <summary>The plastic work for a velocity.</summary>
/// <param name="Rate">The most work that a carried load does on it. It is +∞ if nothing limits that.</param>
/// <param name="Load">A load that does that work, or zero if there is none. On a flat face it is one of many.</param>
public readonly record struct Dissipation(double Rate, Load Load);

/// <summary>The end of an elastic, perfectly plastic step.</summary>
public readonly record struct PlasticStep
{
    /// <summary>The carried load that is closest to the trial, in the energy of the elastic stiffness.</summary>
    public Load Load { get; internal init; }

    /// <summary>The plastic displacements and rotation. The trial is <see cref="Load"/> plus the stiffness times these.</summary>
    public Velocity Increment { get; internal init; }

    /// <summary>The consistent tangent: the derivatives of <see cref="Load"/> by the step's total displacements.</summary>
    public Stiffness Tangent { get; internal init; }

    /// <summary>Whether the trial lay outside.</summary>
    public bool IsPlastic => Increment != default;
}

/// <summary>A symmetric matrix that gives V, H and M from the displacements w and u and the rotation.</summary>
/// <param name="VV">V for a unit of w.</param>
/// <param name="HH">H for a unit of u.</param>
/// <param name="MM">M for a radian.</param>
/// <param name="VH">V for a unit of u, and H for a unit of w.</param>
/// <param name="VM">V for a radian, and M for a unit of w.</param>
/// <param name="HM">H for a radian, and M for a unit of u.</param>
public readonly record struct Stiffness(double VV, double HH, double MM, double VH = 0, double VM = 0, double HM = 0)
{
    /// <summary>The load for some displacements and a rotation.</summary>
    public Load Times(Velocity displacement) => Load.Of(ToMatrix() * displacement.ToVhm());

    internal static Stiffness Of(in Symmetric matrix) =>
        new(matrix.Diagonal.V, matrix.Diagonal.H, matrix.Diagonal.M, matrix.Cross.M, matrix.Cross.H, matrix.Cross.V);

    internal Symmetric ToMatrix() => new(new(VV, HH, MM), new(HM, VM, VH));
}
