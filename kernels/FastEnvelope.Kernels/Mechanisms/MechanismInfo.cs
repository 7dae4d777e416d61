namespace FastEnvelope.Kernels.Mechanisms;

/// <summary>What the host needs to know of a mechanism.</summary>
/// <param name="Name">Its name in files and results.</param>
/// <param name="Rotates">Whether its motion has a unit rate of rotation, or else unit speed.</param>
/// <param name="Parameters">Its parameters, in order.</param>
/// <param name="Seams">
/// The values of the chart's first coordinate that bound its patches; empty if the chart has only the second.
/// Within a patch the formulae are smooth, and each load has one best mechanism for each sign.
/// </param>
internal sealed record MechanismInfo(string Name, bool Rotates, ParameterInfo[] Parameters, double[] Seams);

/// <summary>A parameter, which is admissible from zero to <paramref name="Limit"/>.</summary>
internal readonly record struct ParameterInfo(string Name, bool IsAngle, double Limit)
{
    // The cube of a length must stay finite.
    public static ParameterInfo Length(string name) => new(name, false, 1e70);

    public static ParameterInfo Angle(string name, double limit) => new(name, true, limit);
}
