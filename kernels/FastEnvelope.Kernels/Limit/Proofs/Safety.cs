namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>What the certifiers allow for arithmetic that is not exact.</summary>
internal static class Safety
{
    /// <summary>
    /// Each bound is moved to the safe side by this factor, which covers the criterion's polynomial and rounding.
    /// </summary>
    public const double Allowance = 1 + 1e-6;

    /// <summary>
    /// A stress this small, in units of the soil's strength, is rounding where a limit is zero. So is a flow of this share of the
    /// footing's speed through a unit area.
    /// </summary>
    public const double Rounding = 1e-9;
}
