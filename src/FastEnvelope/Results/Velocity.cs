using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>A foundation's velocity, on which a <see cref="Load"/> does work at the rate V·W + H·U + M·Omega.</summary>
/// <param name="W">The vertical velocity of the middle of the base, positive down.</param>
/// <param name="U">Its horizontal velocity, positive to the right.</param>
/// <param name="Omega">The rate of rotation in radians, positive when the right edge goes down.</param>
public readonly record struct Velocity(double W, double U, double Omega)
{
    /// <summary>The point that stays still, as its x and its depth below the base, or null if there is no rotation.</summary>
    public (double X, double Depth)? CentreOfRotation() => Omega == 0 ? null : ((-W / Omega) + 0, (U / Omega) + 0);

    /// <summary>Adding zero turns -0 into 0.</summary>
    internal static Velocity Unit(Vhm velocity)
    {
        velocity *= velocity.Size > 0 ? 1 / velocity.Size : 0;
        velocity *= velocity.Size > 0 ? 1 / Math.Sqrt(velocity.Dot(velocity)) : 0;
        return Of(velocity);
    }

    internal static Velocity Of(in Vhm velocity) => new(velocity.V + 0, velocity.H + 0, velocity.M + 0);

    internal Vhm ToVhm() => new(W, U, Omega);
}

/// <summary>
/// One candidate mechanism. It proves that no load whose work on its velocity exceeds its dissipation is carried.
/// </summary>
/// <param name="Velocity">The foundation's velocity.</param>
/// <param name="Dissipation">The soil's rate of dissipation, which is +∞ if the parameters are inadmissible.</param>
public readonly record struct Motion(Velocity Velocity, double Dissipation);

/// <summary>The least upper bound that a caller's own candidates give for one load.</summary>
/// <param name="Factor">The bound: 0 if the held load fails, and +∞ if no candidate fails.</param>
/// <param name="Candidate">The first candidate that gives it, counted from 0, or -1 if there is none.</param>
public readonly record struct CandidateBound(double Factor, int Candidate);
