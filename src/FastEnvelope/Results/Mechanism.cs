using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>A way in which the soil can fail, with free parameters for its geometry.</summary>
public sealed class Mechanism
{
    internal Mechanism(int number, MechanismInfo info)
    {
        Number = number;
        Info = info;
        ParameterNames = Array.AsReadOnly(Array.ConvertAll(info.Parameters, parameter => parameter.Name));
    }

    internal Mechanism(string name, params string[] parameters)
        : this(0, new(name, false, Array.ConvertAll(parameters, ParameterInfo.Length), []))
    {
    }

    /// <summary>Its name in problem files and results.</summary>
    public string Name => Info.Name;

    /// <summary>Its parameters, in order. Lengths are in the problem's units, and angles in degrees.</summary>
    public IReadOnlyList<string> ParameterNames { get; }

    internal int Number { get; }

    internal MechanismInfo Info { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <inheritdoc cref="MechanismInfo.UnitOf"/>
    internal double UnitOf(int parameter, double length) => Info.UnitOf(parameter, length);

    internal double LimitOf(int parameter) => parameter < Info.Parameters.Length ? Info.Parameters[parameter].Limit : 0;
}
