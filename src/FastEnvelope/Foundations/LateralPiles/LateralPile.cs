using System.Numerics;
using FastEnvelope.Kernels.Families.LateralPiles;
using FastEnvelope.Kernels.Launch;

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

    /// <summary>How far its polygon may stand outside the curve, as a share of its distance.</summary>
    private protected abstract double Tolerance { get; }

    internal override Outline Outline => new(Width, Length, Soil) { LoadDepth = -Options.LoadHeight };

    internal override EnvelopeModel Model(Launcher launcher)
    {
        LoadedPile loaded = new(
            Width, Length, MeanStrength * Width * Width, Options.LoadHeight, Options.PlasticMoment,
                Options.Head == PileHead.Fixed);
        List<PolygonSide> sides = new PileMechanisms(loaded, Wedges(launcher), Tolerance).Sides().ConvertAll(side =>
            Mechanisms[(int)side.Mode] is var mechanism
                ? new PolygonSide(
                    side.U, side.Omega, side.Dissipation, mechanism,
                    side.Mode == PileMode.HeadHinge ? default : Describe(mechanism.ParameterNames.Count, side.Wedge, side.Centre))
                : default);
        return PolygonModel.Create(launcher, sides, ResultKind.Estimate).WarningAlways(Warning);
    }

    internal WedgeSearch Wedges(Launcher launcher) => new(
        LateralTable.Build(
            DepthProfile.ToTable(Soil.Strength.Layers, Width, MeanStrength),
            DepthProfile.ToTable(
                [.. EffectiveStress.Slices(Soil, Length, isOver: true).Select(slice => slice.Stress)], Width, MeanStrength)),
        [
            .. Soil.Layers.Zip(Soil.Layers.Skip(1))
                .Where(pair => Math.Abs(pair.First.SuBottom - pair.Second.Su) > 1e-9 * pair.Second.Su && pair.Second.Top < Length)
                .Select(pair => pair.Second.Top / Width),
        ],
        (in job) => Run(launcher, job),
        Guess);

    internal override Sketch Draw(Envelope envelope, Capacity result)
    {
        (double height, double last) = (Options.LoadHeight, result.Parameters.ToArray().LastOrDefault());
        bool hasLowerHinge =
            result.Mechanism == Mechanisms[(int)(Options.Head == PileHead.Free ? PileMode.OneHinge : PileMode.TwoHinge)];
        double moving = hasLowerHinge ? last : Length;
        Sketch sketch = new() { Size = Length };
        sketch.AddZones(
            result.Parameters.Count == 0 ? [] : [WedgeOutline(result.Parameters)], 1,
            !Options.Gap ? [1, -1] : result.Velocity.U - (result.Velocity.Omega * height) < 0 ? [-1] : [1]);
        sketch.Lines.AddRange(
            [new("surface", [-Length / 3, Length / 3], 1), new("foundation", [new(0, -Math.Max(height, 0)), new(0, Length)], 6)]);
        sketch.Marks.AddRange(hasLowerHinge ? [("hinge", new(0, moving))] : []);

        // A fixed head's own velocity has no rotation, so the pile's comes from its centre.
        Velocity motion = Options.Head == PileHead.Fixed && result.Mechanism!.ParameterNames.Contains("centreDepth")
            ? new(0, result.Velocity.U * (last + height), result.Velocity.U)
            : result.Velocity;
        sketch.AddArrows([.. Enumerable.Range(0, 7).Select(i => new Complex(0, moving * i / 6))], motion, 0.12 * Length, -height);
        return sketch;
    }

    /// <summary>The corners of the wedge in front of it.</summary>
    private protected abstract Complex[] WedgeOutline(MechanismParameters parameters);

    /// <summary>Runs the kernel on rows that <see cref="LateralTable"/> lays out.</summary>
    internal abstract void Run(Launcher launcher, in Job job);

    /// <summary>A start for the wedge's two shape parameters, at a depth in widths.</summary>
    internal virtual (double First, double Second) Guess(double depth) => default;

    /// <summary>A wedge's parameters in the caller's units, followed by the depth of the centre of rotation.</summary>
    internal abstract MechanismParameters Describe(int count, in Wedge wedge, double centre);
}
