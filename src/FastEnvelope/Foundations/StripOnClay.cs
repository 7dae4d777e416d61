using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.StripClay;
using FastEnvelope.Kernels.Systems;

namespace FastEnvelope;

/// <summary>A rigid strip footing on the surface of undrained clay. Its base is rough and bonded, so it carries tension.</summary>
public sealed class StripOnClay : Foundation, IElementSource
{
    /// <summary>Describes a strip.</summary>
    /// <param name="width">Its breadth, B.</param>
    /// <param name="soil">The clay.</param>
    /// <param name="mechanisms">Those to search, from <see cref="StripMechanisms"/>. The default is all of them.</param>
    /// <exception cref="InvalidInputException">The width is not positive, or no mechanism is given.</exception>
    public StripOnClay(double width, Clay soil, IEnumerable<Mechanism>? mechanisms = null)
    {
        ArgumentNullException.ThrowIfNull(soil);
        Width = Require.Positive(width, nameof(width));
        Soil = Clay.Unlayered(soil, nameof(soil));
        List<Mechanism> given = [.. mechanisms ?? StripMechanisms.ClosedForm];
        if (given.Count == 0 || !given.TrueForAll(StripMechanisms.ClosedForm.Contains))
        {
            throw new InvalidInputException(
                nameof(mechanisms), $"must list one or more of {string.Join(", ", StripMechanisms.ClosedForm)}.");
        }

        Mechanisms = Array.AsReadOnly(StripMechanisms.ClosedForm.Where(given.Contains).ToArray());
    }

    /// <summary>Its breadth, B.</summary>
    public double Width { get; }

    /// <summary>The clay.</summary>
    public Clay Soil { get; }

    /// <summary>The mechanisms that are searched, in the order in which ties are given to them.</summary>
    public IReadOnlyList<Mechanism> Mechanisms { get; }

    internal int[] Chosen => [.. Mechanisms.Select(mechanism => mechanism.Number)];

    ElementLaw IElementSource.Law(Launcher launcher)
    {
        (_, Strength searched, Units units) = Scaled();
        StripFamily family = new(searched);
        DirectionIndex index = launcher.BuildIndex(family, family.Space(Chosen));
        return double.IsFinite(index.Capacities.Size)
            ? new(ElementKind.Strip, StripElement.Data(searched, family.Space(Chosen), units.OfLoad, index), ResultKind.UpperBound)
            : throw new InvalidInputException("mechanisms", $"must limit both V and M for the strip to stand in a system.");
    }

    internal override EnvelopeModel Model(Launcher launcher)
    {
        (Strength actual, Strength searched, Units units) = Scaled();
        StripFamily family = new(searched);
        return new FamilyModel<StripFamily>(launcher, new(actual), family, family.Space(Chosen), units, StripMechanisms.ClosedForm);
    }

    internal (Strength Actual, Strength Searched, Units Units) Scaled()
    {
        double strength = Soil.Su0 + (Soil.Gradient * Width);
        Strength actual = new(Soil.Su0 / strength, Soil.Gradient * Width / strength);
        Strength searched = new(Math.Max(actual.Surface, StripFamily.LeastSurfaceStrength), actual.Gradient);

        // H has a unit of its own, so that sliding is at su0·B even where the search has raised the surface strength.
        return (actual, searched, new(Width, strength * Width, Soil.Su0 * Width / searched.Surface));
    }
}
