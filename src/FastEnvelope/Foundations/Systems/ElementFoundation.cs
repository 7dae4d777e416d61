using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A footing or pile that is known by its yield surface. It is a problem by itself, or an element of a system.</summary>
public abstract class ElementFoundation : Foundation, IElementSource
{
    private protected ElementFoundation()
    {
    }

    internal sealed override bool IsStructure => true;

    /// <summary>Whether it goes down into the soil, as a pile does.</summary>
    internal virtual bool IsDeep => false;

    FootingPlan? IElementSource.Footprint => Footprint;

    private protected virtual FootingPlan? Footprint => null;

    internal sealed override Sketch Draw(Envelope envelope, Capacity result) => SystemSketch.Of([new(this)], result.Velocity);

    ElementLaw IElementSource.Law(Launcher launcher) => Law(launcher);

    internal sealed override EnvelopeModel Model(Launcher launcher) => SystemModel.Create(launcher, [new(this)], isLone: true);

    private protected abstract ElementLaw Law(Launcher launcher);
}

internal interface IElementSource
{
    /// <summary>The ground that it covers, or null for a pile or a table.</summary>
    FootingPlan? Footprint { get; }

    /// <summary>For a strip with both bounds, what solves it in a column of ground. Otherwise null.</summary>
    IColumnStrip? InColumn => null;

    ElementLaw Law(Launcher launcher);
}

/// <summary>An element's yield surface, as the kernel reads it, and what kind of number it is.</summary>
internal sealed record ElementLaw(ElementKind Formula, double[] Data, ResultKind Kind)
{
    private const int MostUnindexed = 200;

    /// <summary>Whether something else carries any H that falls on it.</summary>
    public bool IgnoresH { get; init; }

    /// <summary>Whether it is the same in every direction in plan.</summary>
    public bool IsRound { get; init; }

    public string? Note { get; init; }

    /// <summary>Goes with every result.</summary>
    public string? Warning { get; init; }

    /// <summary>Goes with the results in which the element lifts.</summary>
    public string? UpliftWarning { get; init; }

    /// <summary>A pile's diameter, or 0 if it is not known.</summary>
    public double Diameter { get; init; }

    /// <summary>How far a footing's mechanism under V was found to reach beyond its edge, or 0 if that is not known.</summary>
    public double Reach { get; init; }

    /// <summary>
    /// A surface within this one, which gives a system its lower bound and its forces, or null to use this one.
    /// </summary>
    public ElementLaw? Inner { get; init; }

    /// <summary>Whether it stands on layers that merely stop, so that it is no proof for the real ground.</summary>
    public bool EndsUnknown { get; init; }

    /// <summary>
    /// Prandtl's mechanism reaches √2 times as far beyond the edge as it goes down, and others are taken as alike.
    /// </summary>
    public static double ReachOf(double depth) => Math.Sqrt(2) * depth;

    public static ElementLaw Hull(IReadOnlyList<Load> points, ResultKind kind) => points.Count > MostUnindexed
        ? new(ElementKind.IndexedHull, HullElement.Indexed([.. points.Select(point => point.ToVhm())]), kind)
        : new(ElementKind.Hull, [points.Count, .. points.SelectMany(point => new[] { point.V, point.H, point.M })], kind);
}
