using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>Finds the rows of a soil table that are sand, gravel or rock. An undrained strength does not describe them.</summary>
internal sealed partial class DrainedRows(string[] header, SoilColumns columns)
{
    private readonly int[] descriptions = Array.FindAll(columns.Others, column => DescribesSoil(header[column]));
    private readonly int[] angles = Array.FindAll(columns.Others, column => FrictionAngle().IsMatch(header[column]));

    public static bool DescribesSoil(string heading) => Description().IsMatch(heading);

    public static bool IsRock(string kind) =>
        kind.EndsWith("rock", StringComparison.Ordinal) || kind.EndsWith("stone", StringComparison.Ordinal);

    /// <summary>What a row is, in its own words, if it is no clay. Otherwise null.</summary>
    public string? KindOf(SoilRow row)
    {
        int[] su = columns.Has(SoilField.Su) ? [columns[SoilField.Su]] : [];
        bool hasStrength = HasStrength(row);
        foreach (int column in hasStrength ? descriptions : [.. columns.Others, .. su])
        {
            // The first noun names the soil: "clayey SAND" is sand, and "CLAY with sand pockets" is clay.
            Match noun = SoilNoun().Match(row.Cells[column]);
            if (noun.Success)
            {
                return noun.Groups["drained"].Success ? noun.Value.ToLowerInvariant() : null;
            }
        }

        return !hasStrength && Array.Exists(angles, row.HasNumber) ? "drained soil" : null;
    }

    /// <summary>Whether a row's description names it as clay.</summary>
    public bool IsClay(SoilRow row) => descriptions.Select(column => SoilNoun().Match(row.Cells[column]))
        .FirstOrDefault(noun => noun.Success)?.Value.StartsWith("clay", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>A table of layers often has 0 or a dash where su does not apply.</summary>
    public bool HasStrength(SoilRow row)
    {
        if (!columns.Has(SoilField.Su))
        {
            return false;
        }

        string text = row.Cells[columns[SoilField.Su]];
        return row.Stored[columns[SoilField.Su]] > 0
            || (CellText.IsNumber(text) && text[0] != '-' && text.AsSpan().ContainsAnyInRange('1', '9'));
    }

    [GeneratedRegex("soil|material|descr|litho|strat|layer|geol|class|uscs|^(unit|type|name)$", RegexOptions.IgnoreCase)]
    private static partial Regex Description();

    [GeneratedRegex(@"^\W*(phi|φ|ϕ|(effective )?friction[ _]?angle)", RegexOptions.IgnoreCase)]
    private static partial Regex FrictionAngle();

    [GeneratedRegex(
        @"\b((?<drained>sand|gravel|(bed)?rock|(sand|lime)stone)|clay|silt|mud|peat|ooze|till)s?\b", RegexOptions.IgnoreCase)]
    private static partial Regex SoilNoun();
}
