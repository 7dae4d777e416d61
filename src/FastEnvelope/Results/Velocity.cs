namespace FastEnvelope;

/// <summary>A foundation's velocity, on which a <see cref="Load"/> does work at the rate V·W + H·U + M·Omega.</summary>
/// <param name="W">The vertical velocity of the middle of the base, positive down.</param>
/// <param name="U">Its horizontal velocity, positive to the right.</param>
/// <param name="Omega">The rate of rotation in radians, positive when the right edge goes down.</param>
public readonly record struct Velocity(double W, double U, double Omega);

/// <summary>One candidate mechanism. It proves that no load whose work on its velocity exceeds its dissipation is carried.</summary>
/// <param name="Velocity">The foundation's velocity.</param>
/// <param name="Dissipation">The soil's rate of dissipation, which is +∞ if the parameters are inadmissible.</param>
public readonly record struct Motion(Velocity Velocity, double Dissipation);

/// <summary>The least upper bound that a caller's own candidates give for one load.</summary>
/// <param name="Factor">The bound: 0 if the held load fails, and +∞ if no candidate fails.</param>
/// <param name="Candidate">The first candidate that gives it, counted from 0, or -1 if there is none.</param>
public readonly record struct CandidateBound(double Factor, int Candidate);
