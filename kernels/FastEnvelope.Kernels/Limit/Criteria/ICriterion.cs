using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Criteria;

/// <summary>
/// A soil's strength in three dimensions, as a convex set of stresses in excess of the overburden that grows in proportion to a
/// strength k. Each member is given the whole tensor, so the set may depend on the pressure. Each is also given the
/// sin φ of its layer. The first three methods serve the certifiers, and the rest are the parts of the search's projection.
/// </summary>
internal interface ICriterion
{
    static abstract bool HasFriction { get; }

    /// <summary>The least k at which a stress is carried.</summary>
    T StrengthNeeded<T>(Tensor<T> stress, double sine)
        where T : unmanaged, IArithmetic<T>;

    /// <summary>The rate of dissipation for each unit of k, under a rate of strain that keeps the flow rule.</summary>
    T Dissipation<T>(Tensor<T> rate, double sine)
        where T : unmanaged, IArithmetic<T>;

    /// <summary>The rate of change of volume by which a rate of strain misses the flow rule.</summary>
    T FlowRuleError<T>(in Tensor<T> rate, double sine)
        where T : unmanaged, IArithmetic<T>;

    /// <summary>
    /// Starts on the part of a stress that lies beyond yield: itself less the nearest stress that the soil can carry. Tells
    /// whether any lane may have some. If so, the next three follow in order.
    /// </summary>
    bool Measure<T>(in Tensor<T> stress, T strength, T sine, ref Excess<T> excess)
        where T : unmanaged, IArithmetic<T>;

    void FindPrincipals<T>(ref Excess<T> excess)
        where T : unmanaged, IArithmetic<T>;

    void Project<T>(ref Excess<T> excess)
        where T : unmanaged, IArithmetic<T>;

    /// <summary>Replaces the stress by its excess.</summary>
    void KeepExcess<T>(ref Tensor<T> stress, in Excess<T> excess)
        where T : unmanaged, IArithmetic<T>;
}

/// <summary>What the parts of a projection hand on. The excess is a quadratic in the deviator S, plus a mean.</summary>
internal struct Excess<T>
{
    /// <summary>r², which is tr(S²)/6, and tr(S³)/6.</summary>
    public T Squared, Cube;
    public T Strength;

    /// <summary>1/r, and the greatest principal value's shortfall from 2r, in units of r.</summary>
    public T Inverse, Shortfall;

    /// <summary>The multiples of S and of S².</summary>
    public T Linear, Quadratic;

    /// <summary>With friction: sin φ, the strength that is left at the mean stress, and the mean of the excess.</summary>
    public T Sine, Room, Mean;
}
