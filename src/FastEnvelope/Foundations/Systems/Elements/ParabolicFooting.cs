using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A round footing, such as a spudcan, with the fitted surface √((M/D)² + Λ1·H²) = Λ2·(Vc − V)(V + Vt)/Vc.
/// Murff (2012), equation 62, whose signs are misprinted.
/// </summary>
/// <param name="diameter">Its diameter, D.</param>
/// <param name="compression">Its capacity in compression, Vc.</param>
/// <param name="tension">Its capacity in tension, Vt, as a positive number.</param>
/// <param name="lambda1">The weight of H against M/D, Λ1.</param>
/// <param name="lambda2">The slope of the surface, Λ2.</param>
public sealed class ParabolicFooting(double diameter, double compression, double tension, double lambda1, double lambda2)
    : ElementFoundation
{
    /// <summary>Its diameter, D.</summary>
    public double Diameter { get; } = Require.Positive(diameter, nameof(diameter));

    /// <summary>Its capacity in compression, Vc.</summary>
    public double Compression { get; } = Require.Positive(compression, nameof(compression));

    /// <summary>Its capacity in tension, Vt, as a positive number.</summary>
    public double Tension { get; } = Require.ZeroOrPositive(tension, nameof(tension));

    /// <summary>The weight of H against M/D, Λ1.</summary>
    public double Lambda1 { get; } = Require.Positive(lambda1, nameof(lambda1));

    /// <summary>The slope of the surface, Λ2.</summary>
    public double Lambda2 { get; } = Require.Positive(lambda2, nameof(lambda2));

    private protected override FootingPlan? Footprint => FootingPlan.OfSurface(Diameter, isRound: true);

    private protected override ElementLaw Law(Launcher launcher) => new(
        ElementKind.Cigar,
        CigarElement.Data(Compression, Tension, Lambda2 / Compression / Math.Sqrt(Lambda1), Lambda2 / Compression * Diameter, 0),
        ResultKind.Empirical)
    {
        IsRound = true,
    };
}
