namespace FastEnvelope.Cli.Loads;

/// <summary>What the user and the problem have said of a table.</summary>
internal sealed record TableOptions
{
    public LoadScheme Scheme { get; init; } = LoadScheme.Plane;

    /// <summary>For each component: the heading of a column, perhaps after one sign; "0" for none; or null.</summary>
    public string?[] Mapping { get; init; } = new string?[6];

    public string[] Ignored { get; init; } = [];

    /// <summary>Whether the command reads <see cref="FactorColumns"/>.</summary>
    public bool HasFactors { get; init; }

    public char? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    public System.Text.Encoding? Encoding { get; init; }

    public UnitSystem? Units { get; init; }

    public LoadBasis Basis { get; init; } = LoadBasis.Either;

    /// <summary>Other headings that hold numbers, such as the fields of a sweep.</summary>
    public Func<string, bool> HoldsNumbers { get; init; } = _ => false;

    /// <summary>The dimension of such a column, if it is known.</summary>
    public Func<string, Dimension?> DimensionOf { get; init; } = _ => null;

    /// <summary>
    /// The heading in a mapping. Only the first sign is the mapping's own, so a heading may begin with another.
    /// </summary>
    public static string Unsigned(string mapping) => (mapping is ['-' or '+', ..] ? mapping[1..] : mapping).Trim();

    public static bool Matches(string heading, string name) => name.Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase)
        || name.Equals(Heading.Of(heading).Name, StringComparison.OrdinalIgnoreCase);

    public bool NamesLoad(string heading) =>
        heading.Length > 0 && !CellText.IsNumber(heading)
            && Array.Exists(Scheme.All, component => Names(heading, component));

    public bool Names(string heading, int component) => !IsIgnored(heading) && Mapping[component] is var mapped && (mapped is null
        ? (!Scheme.IsLoads || heading.TrimStart('#', '%', ' ', '\u200B', '\uFEFF')
                .StartsWith(Scheme.Names[component][..1], StringComparison.OrdinalIgnoreCase))
            && Scheme.Find(Heading.Of(heading).Name) == component
            && !Array.Exists(Mapping, other => other is not null && Matches(heading, Unsigned(other)))
        : mapped != "0" && Matches(heading, Unsigned(mapped)));

    public bool IsIgnored(string heading) => (HasFactors && FactorColumns.FactorNamed(heading) >= 0)
        || Array.Exists(Ignored, name => Matches(heading, name.Trim()) || Matches(heading, Unsigned(name)));
}
