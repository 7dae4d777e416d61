namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A distance along a footing's own x, and one along its y. Round a circle the first is along the radius.</summary>
internal readonly record struct PlanReach(double X, double Y)
{
    public double Least => Math.Min(X, Y);

    public double Along(int axis) => axis == 0 ? X : Y;

    public bool IsWithin(PlanReach other) => X <= other.X && Y <= other.Y;

    public PlanReach Times(double factor) => new(X * factor, Y * factor);

    public PlanReach NoMoreThan(PlanReach other) => new(Math.Min(X, other.X), Math.Min(Y, other.Y));
}

/// <summary>
/// The ground that a footing has to itself among its neighbours. Its stresses stay in a column with no traction on its sides, so
/// that they can be added to theirs. Such a column cannot take a horizontal force down for ever, since the moment would grow
/// without limit. So all the columns end on one floor, and below that the ground is shared. The traction on the floor goes on in
/// five families of prisms in uniaxial stress: one vertical, and a pair at ±45° for the shear along each of x and y. The prisms
/// of one family never meet, so each family may have a fixed share of the strength.
/// </summary>
/// <param name="ForStress">How far its column reaches beyond its plan.</param>
/// <param name="ForFlow">How far a mechanism may reach and move no ground under a neighbour.</param>
/// <param name="Floor">The depth of the floor.</param>
/// <param name="ShearShare">The greatest shear on the floor, as a share of the strength below it. It is at most a half.</param>
internal sealed record Room(PlanReach ForStress, PlanReach ForFlow, double Floor, double ShearShare)
{
    /// <summary>No grid fits in less room than this.</summary>
    public const double Least = 0.02;

    /// <summary>A depth as a floor. One that is on rigid ground but for rounding must be exactly on it.</summary>
    public static double FloorIn(Seabed seabed, double depth) =>
        depth > seabed.Strength.Bottom * (1 - 1e-9) ? seabed.Strength.Bottom : depth;

    /// <summary>The most shear on the floor. A pair of inclined prisms with stresses of up to τ needs a strength of τ.</summary>
    public double MostShear(Seabed seabed) => ShearShare * seabed.SpareStrengthBelow(Floor);

    /// <summary>
    /// What is left of <see cref="Seabed.PrismStrength"/> for the vertical prisms below the floor. By convexity they can have
    /// what the two pairs leave. In clay they can have more: with a vertical stress σ, the worst sum of all five families needs a
    /// strength of √((σ + τ)²/4 + τ²). A strip has only one pair, and needs √(σ²/4 + τ²).
    /// </summary>
    public double PrismStrength(Seabed seabed, double sine, bool isStrip = false) => Math.Max(
        (1 - ((isStrip ? 1 : 2) * ShearShare)) * seabed.PrismStrength(Floor, sine),
        sine > 0 || Array.Exists(seabed.Drained, layer => layer.Bottom > Floor) ? 0
            : (Math.Sqrt(1 - (ShearShare * ShearShare)) - (isStrip ? 0 : ShearShare / 2)) * seabed.SpareStrengthBelow(Floor));
}
