using System.Runtime.InteropServices;

namespace FastEnvelope;

/// <summary>Parallel grilles pushed into sand. It is a plain value, so that a span of designs is one vector job.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct GrillageDesign
{
    // In the order in which the kernel reads them. Zero stands for a default.
    private readonly double count;
    private readonly double thickness;
    private readonly double spacing;
    private readonly double length;
    private readonly double penetration;
    private readonly double frictionAngle;
    private readonly double unitWeight;
    private readonly double interfaceAngle;
    private readonly double tipFactor;
    private readonly double earthPressure;
    private readonly double weightCoefficient;
    private readonly double height;

    /// <summary>Describes a grillage.</summary>
    /// <param name="count">How many grilles, N, from 2.</param>
    /// <param name="thickness">Of each, t.</param>
    /// <param name="spacing">From centre to centre, s, which must exceed the thickness.</param>
    /// <param name="length">Of each, L.</param>
    /// <param name="penetration">How far they are pushed in, z.</param>
    /// <param name="soil">The sand.</param>
    /// <param name="interfaceAngle">The friction angle δ between sand and steel, in degrees, of at most the sand's own.</param>
    /// <param name="tipFactor">NqB. The default is 0.136·exp(0.182·φ); published charts differ by up to a factor of two.</param>
    /// <param name="earthPressure">K. The default is 1.5·(1 − sin φ).</param>
    /// <param name="weightCoefficient">The coefficient in Nγ = 1.5·(Nq − 1)·tan φ. The paper's Table 2 has 1.8.</param>
    /// <param name="height">The grilles' height, which a penetration should not exceed.</param>
    /// <exception cref="InvalidInputException">A number is out of range.</exception>
    public GrillageDesign(
        int count,
        double thickness,
        double spacing,
        double length,
        double penetration,
        Sand soil,
        double interfaceAngle,
        double? tipFactor = null,
        double? earthPressure = null,
        double weightCoefficient = 1.5,
        double? height = null)
    {
        ArgumentNullException.ThrowIfNull(soil);
        this.count = Require.Count(count, 2, 1_000_000, nameof(count));
        this.thickness = Require.Positive(thickness, nameof(thickness));
        this.spacing = Require.Positive(spacing, nameof(spacing)) > thickness
            ? spacing
            : throw new InvalidInputException(
                nameof(spacing), $"must exceed the thickness, {thickness}, to leave a gap, but is {spacing}.");
        this.length = Require.Positive(length, nameof(length));
        this.penetration = Require.ZeroOrPositive(penetration, nameof(penetration));
        (frictionAngle, unitWeight) = (soil.FrictionAngle, soil.UnitWeight);
        this.interfaceAngle = Require.Between(interfaceAngle, 0, frictionAngle, nameof(interfaceAngle));
        this.tipFactor = tipFactor is double tip ? Require.Between(tip, 1, 1e4, nameof(tipFactor)) : 0;
        this.earthPressure = earthPressure is double pressure ? Require.Between(pressure, 0.01, 20, nameof(earthPressure)) : 0;
        this.weightCoefficient = Require.Between(weightCoefficient, 1, 2, nameof(weightCoefficient));
        this.height = height is double given ? Require.Positive(given, nameof(height)) : 0;
    }

    /// <summary>How many grilles.</summary>
    public int Count => (int)count;

    /// <summary>Of each grille.</summary>
    public double Thickness => thickness;

    /// <summary>From centre to centre.</summary>
    public double Spacing => spacing;

    /// <summary>Of each grille.</summary>
    public double Length => length;

    /// <summary>How far the grilles are pushed in.</summary>
    public double Penetration
    {
        get => penetration;
        init => penetration = Require.ZeroOrPositive(value, nameof(penetration));
    }

    /// <summary>The sand.</summary>
    public Sand Soil => new(frictionAngle, unitWeight);

    /// <summary>The friction angle between sand and steel, in degrees.</summary>
    public double InterfaceAngle => interfaceAngle;

    /// <summary>NqB, or null for the default.</summary>
    public double? TipFactor => tipFactor > 0 ? tipFactor : null;

    /// <summary>K, or null for the default.</summary>
    public double? EarthPressure => earthPressure > 0 ? earthPressure : null;

    /// <summary>The coefficient in Nγ.</summary>
    public double WeightCoefficient => weightCoefficient;

    /// <summary>The grilles' height, or null if it is not known.</summary>
    public double? Height => height > 0 ? height : null;

    /// <summary>A warning if a penetration exceeds the grilles' height, or else null.</summary>
    public string? WarningAt(double penetration) =>
        penetration > Height
            ? "The penetration exceeds the grilles' height, so the structure above them would touch the soil."
            : null;
}

/// <summary>A grillage's vertical capacity by each of Bransby and others' (2012) methods. All are estimates.</summary>
/// <param name="Plugged">As a flat plate at the depth of the tips: equation 1, with friction on the outer faces.</param>
/// <param name="Isolated">As separate piles, equation 7. It ignores arching, and is for comparison.</param>
/// <param name="Arching">
/// As piles with arching between them, equation 13. It is +∞ for gaps so narrow that they plug at once.
/// </param>
/// <param name="Simplified">Equation 15, which stands for that when there are many grilles.</param>
public readonly record struct GrillageCapacity(double Plugged, double Isolated, double Arching, double Simplified)
{
    /// <summary>The capacity: the lesser of the plugged and the arching one.</summary>
    public double Governing => Math.Min(Plugged, Arching);

    /// <summary>Whether the sand between the grilles moves with them.</summary>
    public bool IsPlugged => Plugged <= Arching;
}

/// <summary>How far a grillage sinks. All are estimates, and one that is never reached is +∞.</summary>
/// <param name="UnderLoad">Until it carries the given load.</param>
/// <param name="AtPlugging">Until it plugs.</param>
/// <param name="AtFlatPlate">Until it carries as much as a flat plate of its size on the surface.</param>
/// <param name="SimplifiedAtPlugging">By equation 20.</param>
/// <param name="SimplifiedUnderLoad">By equation 18.</param>
/// <param name="SimplifiedAtFlatPlate">By equation 22.</param>
/// <param name="WideAtFlatPlate">By equation 23, which takes the breadth as N·s.</param>
public readonly record struct GrillagePenetration(
    double UnderLoad,
    double AtPlugging,
    double AtFlatPlate,
    double SimplifiedAtPlugging,
    double SimplifiedUnderLoad,
    double SimplifiedAtFlatPlate,
    double WideAtFlatPlate);
