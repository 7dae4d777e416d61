using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A problem that fails by a mechanism of your own. V, H and M may be any three loads.</summary>
public abstract class CustomFoundation : Foundation
{
    private protected CustomFoundation(string name, IEnumerable<ParameterRange> ranges, Symmetry symmetry)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Ranges = Require.Items(ranges, 1, 2, nameof(ranges));
        foreach ((int i, ParameterRange range) in Ranges.Index())
        {
            if (!(Require.Number(range.Least, $"ranges[{i}].Least") < Require.Number(range.Greatest, $"ranges[{i}].Greatest")))
            {
                throw new InvalidInputException(
                    $"ranges[{i}].Greatest", $"must be above {range.Least}, but is {range.Greatest}.");
            }
        }

        Symmetry = Require.Defined(symmetry, nameof(symmetry));
        Mechanism = new(name, [.. Ranges.Select(range => range.Name)]);
    }

    /// <summary>The mechanism, as results name it.</summary>
    public Mechanism Mechanism { get; }

    /// <summary>Its parameters.</summary>
    public IReadOnlyList<ParameterRange> Ranges { get; }

    /// <summary>The other ways in which it acts.</summary>
    public Symmetry Symmetry { get; }

    internal override LoadBasis Basis => LoadBasis.Either;

    /// <summary>Describes such a problem.</summary>
    /// <typeparam name="TMechanism">Your struct.</typeparam>
    /// <param name="mechanism">Your mechanism, holding its dimensions and strengths.</param>
    /// <param name="name">Its name in results.</param>
    /// <param name="ranges">One or two parameters.</param>
    /// <param name="symmetry">The other ways in which it acts.</param>
    /// <exception cref="InvalidInputException">A range is empty, or there are too few or too many.</exception>
    public static CustomFoundation Create<TMechanism>(
        TMechanism mechanism, string name, IEnumerable<ParameterRange> ranges, Symmetry symmetry = Symmetry.None)
        where TMechanism : unmanaged, IMechanism => new CustomFoundation<TMechanism>(mechanism, name, ranges, symmetry);

    /// <summary>
    /// Looks over the ranges for a number that is not finite, a dissipation that is not above 0, and a result that depends on
    /// the vector width or on the other lanes. It cannot tell whether the mechanism is admissible.
    /// </summary>
    /// <returns>A sentence for the first fault of each kind. It is empty if there are none.</returns>
    public IReadOnlyList<string> Check() => new MechanismSurvey(this, 65).Faults();

    /// <summary>The motions at pairs of shares of the ranges.</summary>
    internal abstract Motion[] Evaluate(Launcher launcher, ReadOnlySpan<double> shares);
}

/// <summary>A parameter of an <see cref="IMechanism"/>.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Least">The least value that is searched.</param>
/// <param name="Greatest">The greatest.</param>
public readonly record struct ParameterRange(string Name, double Least, double Greatest)
{
    internal double At(double share) => Least + (share * (Greatest - Least));
}

/// <summary>The variants of a mechanism that have the same dissipation.</summary>
public enum Symmetry
{
    /// <summary>It acts only as written.</summary>
    None,

    /// <summary>It also acts as (w, -u, -ω).</summary>
    Mirrored,

    /// <summary>It also acts as (-w, -u, -ω).</summary>
    Reversed,

    /// <summary>It acts in all four ways.</summary>
    MirroredAndReversed,
}
