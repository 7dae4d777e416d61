using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A rough strip on dense sand: h² + m² + 2·C·h·m = (V·(1 − V/Vmax))², with h = H/th and m = M/(B·tm).
/// Butterfield and Gottardi (1996), whose moment has the opposite sign. The defaults are their fit to model tests.
/// </summary>
/// <param name="width">Its breadth, B.</param>
/// <param name="capacity">Its capacity under central load, Vmax.</param>
/// <param name="th">The limit of H/V at small V.</param>
/// <param name="tm">The limit of M/(B·V) at small V.</param>
/// <param name="coupling">The coupling of H and M, C.</param>
public sealed class SandFooting(double width, double capacity, double th = 0.52, double tm = 0.35, double coupling = 0.22)
    : ElementFoundation
{
    /// <summary>Its breadth, B.</summary>
    public double Width { get; } = Require.Positive(width, nameof(width));

    /// <summary>Its capacity under central load, Vmax.</summary>
    public double Capacity { get; } = Require.Positive(capacity, nameof(capacity));

    /// <summary>The limit of H/V at small V.</summary>
    public double Th { get; } = Require.Positive(th, nameof(th));

    /// <summary>The limit of M/(B·V) at small V.</summary>
    public double Tm { get; } = Require.Positive(tm, nameof(tm));

    /// <summary>The coupling of H and M, C.</summary>
    public double Coupling { get; } = Math.Abs(coupling) < 1
        ? coupling
        : throw new InvalidInputException(nameof(coupling), $"must be above -1 and below 1, but is {coupling}.");

    /// <summary>The depth of the point about which H and M are not coupled.</summary>
    public double ShiftDepth => Coupling * Width * Tm / Th;

    /// <summary>The angle ρ in degrees by which a section's long axis, in H and M/B, is turned from +H towards -M.</summary>
    public double Rotation => double.RadiansToDegrees(Math.Atan2(2 * Coupling * Th * Tm, (Th * Th) - (Tm * Tm)) / 2);

    /// <summary>The ratio of that ellipse's long axis to its short one.</summary>
    public double AxisRatio =>
        ((Th * Th) + (Tm * Tm) + double.Hypot((Th * Th) - (Tm * Tm), 2 * Coupling * Th * Tm)) / (2 * Th * Tm * Uncoupled);

    private double Uncoupled => Math.Sqrt((1 - Coupling) * (1 + Coupling));

    /// <summary>A load about the shifted origin.</summary>
    public Load ToShifted(Load load) => load with { M = load.M + (load.H * ShiftDepth) };

    /// <summary>A displacement or velocity of the shifted origin. A load does the same work on it.</summary>
    public Velocity ToShifted(Velocity motion) => motion with { U = motion.U - (motion.Omega * ShiftDepth) };

    /// <summary>A load about the middle of the base, from one about the shifted origin.</summary>
    public Load FromShifted(Load load) => load with { M = load.M - (load.H * ShiftDepth) };

    /// <summary>A displacement or velocity of the middle of the base, from that of the shifted origin.</summary>
    public Velocity FromShifted(Velocity motion) => motion with { U = motion.U + (motion.Omega * ShiftDepth) };

    /// <summary>A load about the middle of the base, in the coordinates in which every section is a circle.</summary>
    public SandCoordinates Transform(Load load) =>
        new(load.H / Th * Uncoupled, ToShifted(load).M / (Width * Tm), load.V * (1 - (load.V / Capacity)));

    internal override LoadBasis Basis => LoadBasis.Either;

    /// <summary>Mechanisms in dense sand are about three times as wide as those in clay.</summary>
    private protected override FootingPlan? Footprint =>
        FootingPlan.OfSurface(Width, isRound: false) with { Reach = 3 * Width };

    internal override bool IsDrained => true;

    private protected override ElementLaw Law(Launcher launcher) =>
        new(ElementKind.Cigar, CigarElement.Data(Capacity, 0, Th / Capacity, Width * Tm / Capacity, Coupling),
            ResultKind.Empirical);
}

/// <summary>A load on a <see cref="SandFooting"/>, transformed. All three are forces.</summary>
/// <param name="H">H·√(1 − C²)/th.</param>
/// <param name="M">The moment about the shifted origin, over B·tm.</param>
/// <param name="Limit">V·(1 − V/Vmax). At failure, (H, M) divided by this lies on the unit circle.</param>
public readonly record struct SandCoordinates(double H, double M, double Limit)
{
    /// <summary>The length of (H, M). At failure, this against <see cref="Limit"/> lies on the 45° line.</summary>
    public double Radius => double.Hypot(H, M);
}
