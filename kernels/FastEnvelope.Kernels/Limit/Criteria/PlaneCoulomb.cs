namespace FastEnvelope.Kernels.Limit.Criteria;

/// <summary>
/// Mohr and Coulomb's criterion in plane strain: the radius of Mohr's circle is at most k + p·sin φ, where p is the mean pressure
/// in excess of the overburden. With φ = 0 it is Tresca's. The rate of shear is √((εx − εz)² + γxz²).
/// </summary>
internal readonly record struct PlaneCoulomb(double SinFriction)
{
    /// <summary>The rate of dissipation for each unit of k.</summary>
    public double Dissipation(double swelling, double shearing) =>
        SinFriction > 0 ? Math.Max(swelling / SinFriction, shearing) : shearing;

    /// <summary>Clay keeps its volume, and drained soil swells by at least sin φ times its rate of shear.</summary>
    public double FlowRuleError(double swelling, double shearing) =>
        SinFriction > 0 ? Math.Max((SinFriction * shearing) - swelling, 0) : Math.Abs(swelling);
}
