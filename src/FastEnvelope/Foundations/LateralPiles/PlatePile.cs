using System.Numerics;
using FastEnvelope.Kernels.Families.LateralPiles;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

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

    private protected override double Tolerance => 2e-7;

    private protected override Complex[] WedgeOutline(MechanismParameters parameters) =>
        [0, parameters[1] / double.TanPi(parameters[0] / 180), new(0, parameters[1])];

    internal override void Run(Launcher launcher, in Job job) =>
        launcher.Run(new RowKernel<LateralPile<PlateWedge>>(new(new(Options.Adhesion), Options.Gap ? 1 : 0)), job);

    internal override MechanismParameters Describe(int count, in Wedge wedge, double centre) =>
        new(count, double.RadiansToDegrees(Math.Atan2(1, wedge.First)), wedge.Depth * Width, centre);
}
