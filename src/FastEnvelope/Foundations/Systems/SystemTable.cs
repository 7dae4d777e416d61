using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A system's elements, laid out for the kernel. Elements that are one object share their data, and in one place share a row.
/// </summary>
internal sealed class SystemTable
{
    public SystemTable(Launcher launcher, IReadOnlyList<Element> elements, bool isLone = false)
        : this(launcher, elements, isLone, StripColumns.Of(elements))
    {
    }

    private SystemTable(Launcher launcher, IReadOnlyList<Element> elements, bool isLone, StripColumns? columns)
        : this(elements, at => isLone ? LawOf(elements[at], launcher, null)
            : InvalidInputException.Within($"elements[{at}]", () => LawOf(elements[at], launcher, columns))) =>
        (Interaction, HasColumns) = (Neighbours.Interaction(elements, Laws), columns is not null);

    private SystemTable(IReadOnlyList<Element> elements, Func<int, ElementLaw> lawOf)
    {
        Elements = elements;
        Laws = new ElementLaw[elements.Count];
        RowOf = new int[elements.Count];
        var groups = elements.Index()
            .GroupBy(pair => (pair.Item.Foundation, pair.Item.X, pair.Item.Y, pair.Item.Rake), pair => pair.Index).ToList();
        Rows = groups.Count;
        List<double> values = [.. new double[Rows * ElementRow.Width]];
        Dictionary<Foundation, (ElementLaw Law, int Start)> known = [];
        for (int row = 0; row < Rows * ElementRow.Width; row += ElementRow.Width)
        {
            var group = groups[row / ElementRow.Width];
            Element element = elements[group.First()];
            if (!known.TryGetValue(element.Foundation, out (ElementLaw Law, int Start) entry))
            {
                ElementLaw law = lawOf(group.First());
                known[element.Foundation] = entry = (law, values.Count);
                values.AddRange(law.Data);
            }

            foreach (int index in group)
            {
                (Laws[index], RowOf[index]) = (entry.Law, row);
            }

            values[row + ElementRow.Kind] = (int)(element.Batter == 0 ? entry.Law.Formula : ElementKind.BatteredPile);
            (values[row + ElementRow.Data], values[row + ElementRow.Copies]) = (entry.Start, group.Count());
            (values[row + ElementRow.X], values[row + ElementRow.Y]) = (element.X, element.Y);
            (values[row + ElementRow.RakeX], values[row + ElementRow.RakeY]) = element.Rake;
        }

        Values = [.. values];
        IsOpen = Array.Exists(Laws, law => law.IgnoresH);
    }

    public IReadOnlyList<Element> Elements { get; }

    public ElementLaw[] Laws { get; }

    public int Rows { get; }

    /// <summary>Where each element's row starts.</summary>
    public int[] RowOf { get; }

    public double[] Values { get; }

    /// <summary>Whether nothing limits H.</summary>
    public bool IsOpen { get; }

    /// <inheritdoc cref="Neighbours.Interaction"/>
    public string? Interaction { get; }

    /// <summary>Whether each inner surface is that of a strip in its own column, so that their sum is a proof.</summary>
    public bool HasColumns { get; }

    /// <summary>
    /// Whether forces in equilibrium give a lower bound. They do not if an element is known only from outside, or if surfaces
    /// that are proved for lone footings stand too close together.
    /// </summary>
    public bool HasLowerBound => !Array.Exists(Laws, law => (law.Inner ?? law).Kind == ResultKind.UpperBound)
        && (Interaction is null || HasColumns || !Array.Exists(Laws, law => law.Inner is not null));

    public bool IsPlanar => Elements.All(element => element.Y == 0 && element.Rake.Y == 0);

    public IReadOnlyList<string> Notes =>
    [
        .. Laws.Select(law => law.Note).OfType<string>().Distinct(),
        .. IsPlanar
        ? []
        : new[] { "The layout is projected on the x axis. It may fail sooner out of that plane, which 'plan' checks." },
    ];

    /// <summary>Whether every element is exact, or has an inner surface that is proved.</summary>
    public bool IsProved => Array.TrueForAll(Laws, law => (law.Inner ?? law).Kind is ResultKind.Exact or ResultKind.LowerBound);

    /// <summary>The same elements on their inner surfaces, or null if none has one.</summary>
    public SystemTable? Inner() =>
        Array.Exists(Laws, law => law.Inner is not null) ? new(Elements, at => Laws[at].Inner ?? Laws[at]) : null;

    /// <summary>The least certain of the elements' kinds and a given one.</summary>
    public ResultKind KindAtBest(ResultKind best) =>
        Laws.Select(law => law.Kind).Append(best).MaxBy(kind => kind == ResultKind.Exact ? -1 : (int)kind);

    private static ElementLaw LawOf(Element element, Launcher launcher, StripColumns? columns)
    {
        ElementLaw alone = ((IElementSource)element.Foundation).Law(launcher);
        return columns is StripColumns shared
            ? alone with { Inner = StripColumns.StripOf(element)!.InnerLaw(launcher, shared) } : alone;
    }
}
