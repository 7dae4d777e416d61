using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Systems;

namespace FastEnvelope;

/// <summary>A system's elements, laid out for the kernel. Elements that are one object share their data.</summary>
internal sealed class SystemTable
{
    public SystemTable(Launcher launcher, IReadOnlyList<Element> elements)
    {
        Elements = elements;
        Laws = new ElementLaw[elements.Count];
        List<double> values = [.. new double[elements.Count * ElementRow.Width]];
        Dictionary<Foundation, (ElementLaw Law, int Start)> known = [];
        for (int i = 0, row = 0; i < elements.Count; i++, row += ElementRow.Width)
        {
            Element element = elements[i];
            if (!known.TryGetValue(element.Foundation, out (ElementLaw Law, int Start) entry))
            {
                ElementLaw law = InvalidInputException.Within($"elements[{i}]", () => ((IElementSource)element.Foundation).Law(launcher));
                known[element.Foundation] = entry = (law, values.Count);
                values.AddRange(law.Data);
            }

            Laws[i] = entry.Law;
            (values[row + ElementRow.Kind], values[row + ElementRow.Data]) = ((int)entry.Law.Formula, entry.Start);
            (values[row + ElementRow.X], values[row + ElementRow.Y]) = (element.X, element.Y);
            (values[row + ElementRow.RakeX], values[row + ElementRow.RakeY]) = element.Rake;
        }

        Values = [.. values];
        IsOpen = Array.Exists(Laws, law => law.IgnoresH);
    }

    public IReadOnlyList<Element> Elements { get; }

    public ElementLaw[] Laws { get; }

    public double[] Values { get; }

    /// <summary>Whether nothing limits H.</summary>
    public bool IsOpen { get; }

    public bool IsPlanar => Elements.All(element => element.Y == 0 && element.Rake.Y == 0);

    public IReadOnlyList<string> Notes =>
    [
        .. Laws.Select(law => law.Note).OfType<string>().Distinct(),
        .. IsPlanar ? [] : new[] { "The layout is projected on the x axis. It may fail sooner out of that plane, which 'plan' checks." },
    ];

    /// <summary>The least certain of the elements' kinds and a given one.</summary>
    public ResultKind KindAtBest(ResultKind best) =>
        Laws.Select(law => law.Kind).Append(best).MaxBy(kind => kind == ResultKind.Exact ? -1 : (int)kind);
}
