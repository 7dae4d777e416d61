namespace FastEnvelope.Files;

/// <summary>Knows the files in which site investigations are exchanged. They hold test results, and are no table.</summary>
internal static class ExchangeFormats
{
    private const string DeriveStrength =
        "Derive su from the cone resistance with the site's Nkt, and give a table of depth and su.";

    private const string ChooseProfile =
        "It holds test results, from which a design profile must be chosen. Give a table of depth and su for one location.";

    /// <summary>Refuses such a file by its first lines, and says what to do.</summary>
    public static void Refuse(string name, string[] firstLines)
    {
        string first = Array.Find(firstLines, line => !string.IsNullOrWhiteSpace(line))?.Trim() ?? "";
        bool Opens(string line, string word) => line.TrimStart('"').StartsWith(word, StringComparison.OrdinalIgnoreCase);
        bool Mentions(string word) => Array.Exists(firstLines, line => line.Contains(word, StringComparison.OrdinalIgnoreCase));
        bool isAgs4 = Opens(first, "GROUP") && Array.Exists(firstLines, line => Opens(line, "HEADING"));
        bool isAgs3 = first.StartsWith("\"**", StringComparison.Ordinal);
        string? advice = Opens(first, "#GEFID") ? $"is a GEF cone file, which is not read. {DeriveStrength}"
            : isAgs4 || isAgs3 ? $"is an AGS file, which is not read. {ChooseProfile}"
            : first.StartsWith("~V", StringComparison.Ordinal) ? $"is a LAS log, which is not read. {ChooseProfile}"
            : first.StartsWith('<') && Mentions("diggs") ? $"is a DIGGS file, which is not read. {ChooseProfile}"
            : first.StartsWith('<') && Mentions("broservices") ? $"is a BRO cone file, which is not read. {DeriveStrength}"
            : null;
        if (advice is not null)
        {
            throw new UsageException($"{name}: {advice}");
        }
    }
}
