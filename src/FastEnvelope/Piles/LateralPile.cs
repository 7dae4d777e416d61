using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Piles;

namespace FastEnvelope;

/// <summary>How a pile under lateral load is held and loaded.</summary>
public sealed record LateralOptions
{
    /// <summary>A fixed head cannot turn, and takes H alone. A free one takes H and M.</summary>
    public PileHead Head { get; init; }

    /// <summary>Whether a gap opens behind the pile. Without one, suction pulls a second wedge along.</summary>
    public bool Gap { get; init; } = true;

    /// <summary>The share of the soil's strength that the pile's face has, from 0 to 1.</summary>
    public double Adhesion { get; init; }

    /// <summary>The height of the head, where the loads act, above the mudline. It is negative for a padeye below.</summary>
    public double LoadHeight { get; init; }

    /// <summary>The pile's plastic moment, or null if it is rigid.</summary>
    public double? PlasticMoment { get; init; }
}

/// <summary>
/// A single pile in clay under lateral load, with a wedge near the surface over soil that flows round it. Murff (2012), §4.3.
/// The change from one to the other is ignored, so the results are estimates.
/// </summary>
public abstract class LateralPile : Foundation
{
    private protected LateralPile(double width, string widthName, double length, Clay soil, LateralOptions? options)
    {
        Width = Require.Positive(width, widthName);
        Length = Require.Between(length, width / 1000, width * 1000, nameof(length));
        (Soil, Options) = (Clay.Reaching(soil, length), options ?? new());
        Require.Defined(Options.Head, "head");
        Require.Between(Options.Adhesion, 0, 1, "adhesion");
        Require.Between(Options.LoadHeight, -length, 1000 * length, "loadHeight");
        if (Options.PlasticMoment is double moment && Require.Positive(moment, "plasticMoment") > 0 && Options.LoadHeight < 0)
        {
            throw new InvalidInputException(
                "loadHeight",
                $"must not be negative with a plastic moment. A pile that hinges at a buried padeye is an anchor-pile.");
        }
    }

    /// <summary>Its width or diameter.</summary>
    public double Width { get; }

    /// <summary>Its embedded length.</summary>
    public double Length { get; }

    /// <summary>The clay.</summary>
    public Clay Soil { get; }

    /// <summary>How it is held and loaded.</summary>
    public LateralOptions Options { get; }

    /// <summary>The mean strength along it, which is the kernels' unit.</summary>
    internal double MeanStrength => Soil.Strength.Integrals(Length).Total / Length;

    internal string? Warning => PileWarnings.OfWeight(Soil, Length);

    /// <summary>Its mechanisms, in the order of <see cref="PileMode"/>.</summary>
    internal abstract Mechanism[] Mechanisms { get; }

    internal static Mechanism[] MechanismsWith(params string[] parameters) =>
        [new("translation", parameters[..^1]), new("rotation", parameters), new("one-hinge", parameters),
            new("two-hinge", parameters), new("head-hinge")];

    internal override EnvelopeModel Model(Launcher launcher) =>
        new PileEnvelope(this, new(this, launcher)).Model(launcher).WarningAlways(Warning);

    /// <summary>Runs the kernel on rows that <see cref="LateralTable"/> lays out.</summary>
    internal abstract void Run(Launcher launcher, in Job job);

    /// <summary>A start for the wedge's two shape parameters, at a depth in widths.</summary>
    internal virtual (double First, double Second) Guess(double depth) => default;

    /// <summary>A wedge's parameters in the caller's units, followed by the depth of the centre of rotation.</summary>
    internal abstract MechanismParameters Describe(int count, in Wedge wedge, double centre);
}

/// <summary>A pile that is taken as a flat plate. Murff (2012), examples 5 and 6.</summary>
/// <param name="width">Its width, B.</param>
/// <param name="length">Its embedded length, from B/1000 to 1000·B.</param>
/// <param name="soil">The clay.</param>
/// <param name="options">How it is held and loaded.</param>
public sealed class PlatePile(double width, double length, Clay soil, LateralOptions? options = null)
    : LateralPile(width, nameof(width), length, soil, options)
{
    private static readonly Mechanism[] Modes = MechanismsWith("wedgeAngle", "wedgeDepth", "centreDepth");

    internal override Mechanism[] Mechanisms => Modes;

    internal override void Run(Launcher launcher, in Job job) =>
        launcher.Run(new RowKernel<LateralPile<PlateWedge>>(new(new(Options.Adhesion), Options.Gap ? 1 : 0)), job);

    internal override MechanismParameters Describe(int count, in Wedge wedge, double centre) =>
        new(count, double.RadiansToDegrees(Math.Atan2(1, wedge.First)), wedge.Depth * Width, centre);
}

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

    internal override void Run(Launcher launcher, in Job job) => launcher.Run(Kernel(MostSteps), job);

    internal RowKernel<LateralPile<PipeWedge>> Kernel(int steps) =>
        new(new(new(Options.Adhesion, Criterion == YieldCriterion.Tresca ? 1 : 0, steps), Options.Gap ? 1 : 0));

    internal override (double First, double Second) Guess(double depth) => (0.6, -0.25 * Math.Log(1 + depth));

    internal override MechanismParameters Describe(int count, in Wedge wedge, double centre) =>
        new(count, wedge.First, (0.5 + (Math.Exp(wedge.Second) * wedge.Depth)) * Width, wedge.Depth * Width, centre);
}
