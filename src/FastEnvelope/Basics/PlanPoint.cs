namespace FastEnvelope;

/// <summary>A place in plan, from the point at which a footing's loads act.</summary>
/// <param name="X">Its distance along x.</param>
/// <param name="Y">Its distance along y.</param>
public readonly record struct PlanPoint(double X, double Y);
