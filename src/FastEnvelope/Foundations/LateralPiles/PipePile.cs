using System.Numerics;
using FastEnvelope.Kernels.Families.LateralPiles;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>How a <see cref="PipePile"/>'s wedge dissipates. Both have the strength su in plane strain.</summary>
public enum YieldCriterion
{
    /// <summary>Von Mises', which is up to 3 % the lower.</summary>
    VonMises,

    /// <summary>Tresca's.</summary>
    Tresca,
}

/// <summary>
/// A round pile, with Murff and Hamilton's conical wedge over Randolph and Houlsby's flow. Murff (2012), §4.3.2.
/// </summary>
/// <param name="diameter">Its outer diameter, D.</param>
/// <param name="length">Its embedded length, from D/1000 to 1000·D.</param>
/// <param name="soil">The clay.</param>
/// <param name="options">How it is held and loaded.</param>
/// <param name="criterion">How the wedge dissipates.</param>
public sealed class PipePile(
    double diameter, double length, Clay soil, LateralOptions? options = null, YieldCriterion criterion = YieldCriterion.VonMises)
    : LateralPile(diameter, nameof(diameter), length, soil, options)
{
    private const int MostSteps = 30;

    private static readonly Mechanism[] Modes = MechanismsWith("exponent", "wedgeRadius", "wedgeDepth", "centreDepth");

    /// <summary>How the wedge dissipates.</summary>
    public YieldCriterion Criterion { get; } = Require.Defined(criterion, nameof(criterion));

    internal override Mechanism[] Mechanisms => Modes;

    // Its quadrature is far coarser than the plate's closed form.
    private protected override double Tolerance => 1e-5;

    private protected override Complex[] WedgeOutline(MechanismParameters parameters) =>
        [Width / 2, parameters[1], new(Width / 2, parameters[2])];

    internal override void Run(Launcher launcher, in Job job) => launcher.Run(Kernel(MostSteps), job);

    internal RowKernel<LateralPile<PipeWedge>> Kernel(int steps) =>
        new(new(new(Options.Adhesion, Criterion == YieldCriterion.Tresca ? 1 : 0, steps), Options.Gap ? 1 : 0));

    internal override (double First, double Second) Guess(double depth) => (0.6, -0.25 * Math.Log(1 + depth));

    internal override MechanismParameters Describe(int count, in Wedge wedge, double centre) =>
        new(count, wedge.First, (0.5 + (Math.Exp(wedge.Second) * wedge.Depth)) * Width, wedge.Depth * Width, centre);
}
