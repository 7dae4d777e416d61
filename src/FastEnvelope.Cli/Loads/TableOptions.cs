namespace FastEnvelope.Cli.Loads;

/// <summary>What the user and the problem have said of a table.</summary>
internal sealed record TableOptions
{
    /// <summary>For V, H and M: the heading of a column, perhaps after one sign; "0" for none; or null.</summary>
    public string?[] Mapping { get; init; } = new string?[3];

    public string[] Ignored { get; init; } = [];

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
            && (Names(heading, Axis.V) || Names(heading, Axis.H) || Names(heading, Axis.M));

    public bool Names(string heading, Axis axis) => !IsIgnored(heading) && Mapping[(int)axis] is var mapped && (mapped is null
        ? heading.TrimStart('#', '%', ' ', '\u200B', '\uFEFF').StartsWith(axis.ToString(), StringComparison.OrdinalIgnoreCase)
            && Cli.Names.AxisNamed(Heading.Of(heading).Name) == axis
            && !Array.Exists(Mapping, other => other is not null && Matches(heading, Unsigned(other)))
        : mapped != "0" && Matches(heading, Unsigned(mapped)));

    public bool IsIgnored(string heading) =>
        Array.Exists(Ignored, name => Matches(heading, name.Trim()) || Matches(heading, Unsigned(name)));
}
