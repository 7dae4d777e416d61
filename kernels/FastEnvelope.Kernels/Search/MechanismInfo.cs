using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>What the host needs to know of a mechanism.</summary>
/// <param name="Name">Its name in files and results.</param>
/// <param name="Rotates">Whether its motion has a unit rate of rotation, or else unit speed.</param>
/// <param name="Parameters">Its parameters, in order.</param>
/// <param name="Seams">
/// The values of the chart's first coordinate that bound its patches; empty if the chart has only the second.
/// Within a patch the formulae are smooth, and each load has one best mechanism for each sign.
/// </param>
internal sealed record MechanismInfo(string Name, bool Rotates, ParameterInfo[] Parameters, double[] Seams)
{
    /// <summary>Its shapes that just fit in a thin layer and do work under V, or null if it has none.</summary>
    public LayerFit? InThinLayer { get; init; }

    /// <summary>The caller's units in one of the kernel's, for a parameter. Past the last it is 1.</summary>
    public double UnitOf(int parameter, double length) =>
        parameter >= Parameters.Length ? 1 : Parameters[parameter].IsAngle ? 180 / Math.PI : length;

    /// <summary>Parameters in the kernel's units, from the caller's.</summary>
    public Parameters<Lane64> FromCaller(double first, double second, double third, double length) =>
        new() { First = first / UnitOf(0, length), Second = second / UnitOf(1, length), Third = third / UnitOf(2, length) };
}

/// <summary>A mechanism's parameters from a layer's thickness and one free number, which runs over a range.</summary>
internal sealed record LayerFit(Func<double, double, Parameters<Lane64>> At, double Least, double Greatest);

/// <summary>A parameter, which is admissible from zero to <paramref name="Limit"/>.</summary>
internal readonly record struct ParameterInfo(string Name, bool IsAngle, double Limit)
{
    // The cube of a length must stay finite.
    public static ParameterInfo Length(string name) => new(name, false, 1e70);

    public static ParameterInfo Angle(string name, double limit) => new(name, true, limit);
}
