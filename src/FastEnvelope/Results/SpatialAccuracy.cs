namespace FastEnvelope;

/// <summary>
/// The gap of a whole envelope, as a share of the lower bound. It is measured in random directions from the envelope's middle,
/// with each component scaled by its own capacity.
/// </summary>
/// <param name="Gap">That within which 95 % of the directions lie.</param>
/// <param name="WidestGap">The widest among them.</param>
/// <param name="Directions">How many there were.</param>
public readonly record struct SpatialAccuracy(double Gap, double WidestGap, int Directions);
