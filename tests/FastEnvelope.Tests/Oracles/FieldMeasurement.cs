namespace FastEnvelope.Tests.Oracles;

/// <summary>What a field dissipates, and its worst breaches of admissibility, which should all be zero.</summary>
/// <remarks>The breaches are in units of the footing's width and of the speed of its faster edge.</remarks>
internal sealed record FieldMeasurement(double Dissipation, double Divergence, double NormalJump, double BaseMismatch);
