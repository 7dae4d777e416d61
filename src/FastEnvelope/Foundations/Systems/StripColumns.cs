using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>The columns of ground that a system's strips stand in, in the caller's units.</summary>
/// <param name="Room">How far each reaches beyond its strip, in that strip's widths.</param>
/// <param name="Floor">The depth at which all of them end.</param>
internal readonly record struct StripColumns(double Room, double Floor)
{
    // A column gains nothing from more room than this, and no mesh fits in less than this.
    private const double MostRoom = 12, LeastRoom = 0.02;

    /// <summary>Gives null unless the system is several strips with both bounds, side by side on one ground.</summary>
    public static StripColumns? Of(IReadOnlyList<Element> elements)
    {
        IColumnStrip[] strips = [.. elements.OrderBy(element => element.X).Select(StripOf).OfType<IColumnStrip>()];
        if (strips.Length < Math.Max(elements.Count, 2) || strips.Length > YieldCertifier.MostInColumns
            || elements.Any(element => element.Y != 0) || strips.Any(strip => strip.Ground != strips[0].Ground))
        {
            return null;
        }

        // Two neighbours share the gap between them in proportion to their widths.
        double[] places = [.. elements.Select(element => element.X).Order()];
        double room = Enumerable.Range(1, strips.Length - 1)
            .Select(at => ((places[at] - places[at - 1]) / (strips[at].Width + strips[at - 1].Width)) - 0.5).Append(MostRoom)
            .Min();
        return room < LeastRoom ? null : new(room * (1 - 1e-9), strips.Max(strip => strip.FloorFor(room)));
    }

    public static IColumnStrip? StripOf(Element element) => ((IElementSource)element.Foundation).InColumn;
}

/// <summary>A strip whose stresses can be kept to a column of ground, so that they add to those of its neighbours.</summary>
internal interface IColumnStrip
{
    double Width { get; }

    /// <summary>A text that is the same for strips on the same ground.</summary>
    string Ground { get; }

    /// <summary>A depth that would suit the floor of its column, with so many widths of room.</summary>
    double FloorFor(double room);

    /// <summary>
    /// The hull of the loads that it is proved to carry in its column, or null if it is not proved to carry none.
    /// </summary>
    ElementLaw? InnerLaw(Launcher launcher, StripColumns columns);
}
