using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A conventional rule for the loss of bearing capacity on clay under horizontal load.</summary>
public enum InclinationRule
{
    /// <summary>V/Vmax = (1 − δ/90°)², where δ is the load's angle to the vertical.</summary>
    Meyerhof,

    /// <summary>V/Vmax = (1 + √(1 − H/(area·su)))/2.</summary>
    BrinchHansen,

    /// <summary>V = Vmax − 2·H.</summary>
    Vesic,
}

/// <summary>
/// A pinned footing on uniform clay under an inclination rule, with Vmax = (2 + π)·area·su, no tension, and sliding at
/// area·su. Murff (2012), Figure 27.
/// </summary>
public sealed class InclinationFooting : ElementFoundation
{
    private const double Bearing = 2 + Math.PI;

    private readonly Load[] corners;

    /// <summary>A footing under a published rule.</summary>
    /// <exception cref="InvalidInputException">A number is out of range.</exception>
    public InclinationFooting(double area, double su, InclinationRule rule)
    {
        (Area, Su) = (Require.Positive(area, nameof(area)), Require.Positive(su, nameof(su)));
        Rule = Require.Defined(rule, nameof(rule));
        corners = Corners([(0, 1), (1, 1 - (2 / Bearing))]);
    }

    /// <summary>
    /// A footing under a rule of the caller's own, which is straight between its points and slides beyond the last.
    /// </summary>
    /// <param name="area">Its area, or its width for a strip.</param>
    /// <param name="su">The undrained strength.</param>
    /// <param name="rule">H/(area·su), rising from 0 to at most 1, and V/Vmax there.</param>
    /// <exception cref="InvalidInputException">A number is out of range, or the rule's region is not convex.</exception>
    public InclinationFooting(double area, double su, IEnumerable<(double Shear, double Factor)> rule)
    {
        (Area, Su) = (Require.Positive(area, nameof(area)), Require.Positive(su, nameof(su)));
        IReadOnlyList<(double Shear, double Factor)> points = Require.Items(rule, 2, 1000, nameof(rule));
        for (int i = 0; i < points.Count; i++)
        {
            Require.Between(points[i].Factor, 0, 1, $"rule[{i}][1]");
            if (!(i == 0 ? points[i].Shear == 0 : points[i].Shear > points[i - 1].Shear && points[i].Shear <= 1))
            {
                throw new InvalidInputException(
                    $"rule[{i}][0]", $"H/(area·su) must start at 0 and rise to at most 1, but is {points[i].Shear}.");
            }
        }

        corners = Corners(points);
        if (YieldTable.FirstDent(corners) is (int corner, double depth))
        {
            throw new InvalidInputException(
                $"rule[{corner % points.Count}]",
                $"lies {depth:P2} inside the line between other points, so the rule's region is not convex and bounds do not apply to it.");
        }
    }

    /// <summary>Its area, or its width for a strip.</summary>
    public double Area { get; }

    /// <summary>The undrained strength.</summary>
    public double Su { get; }

    /// <summary>The published rule, or null for the caller's own.</summary>
    public InclinationRule? Rule { get; }

    internal override LoadBasis Basis => LoadBasis.Either;

    private protected override FootingPlan? Footprint => FootingPlan.OfArea(Area);

    private protected override ElementLaw Law(Launcher launcher) => (Rule switch
    {
        InclinationRule.Meyerhof => new(ElementKind.Meyerhof, [Area * Su], ResultKind.Empirical),
        InclinationRule.BrinchHansen => new(ElementKind.BrinchHansen, [Area * Su], ResultKind.Empirical),
        _ => ElementLaw.Hull(corners, ResultKind.Empirical),
    }) with
    {
        IsRound = true,
        UpliftWarning = NoTension.NoContact,
    };

    private Load[] Corners(IReadOnlyList<(double Shear, double Factor)> rule)
    {
        Load[] side = [.. rule.Select(point => new Load(point.Factor * Bearing * Area * Su, point.Shear * Area * Su, 0))];
        return [.. side, .. side.Select(load => load with { H = -load.H }), new(0, side[^1].H, 0), new(0, -side[^1].H, 0)];
    }
}
