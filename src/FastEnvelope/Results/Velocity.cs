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
