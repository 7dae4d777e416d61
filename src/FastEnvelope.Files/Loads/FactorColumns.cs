namespace FastEnvelope.Files;

/// <summary>The columns, such as bearing_factor, that give a case its own factors of safety.</summary>
internal static class FactorColumns
{
    public static string[] Modes { get; } = ["bearing", "sliding", "overturning", "material"];

    /// <summary>Which factor a heading such as bearing_factor is for, or -1.</summary>
    public static int FactorNamed(string heading) => string.Concat(Heading.Of(heading).Name.Where(char.IsLetter)) is var word
        ? Array.FindIndex(Modes, mode => word.Equals($"{mode}factor", StringComparison.OrdinalIgnoreCase))
        : -1;

    /// <summary>The factors in a row of the table's batch. An empty cell leaves that factor to the options.</summary>
    public static SafetyFactors FactorsIn(LoadTable table, int row, int[] columns)
    {
        double? Own(int mode) =>
            columns[mode] < 0 || table.Batch.Cell(row, columns[mode]).Trim().ToString() is not { Length: > 0 } text ? null
            : NumberText.TryParse(text.Replace(',', '.'), out double factor) && factor is >= 0.1 and <= 100 ? factor
            : throw new UsageException(
                $"{table.Place(table.Batch.Lines[row])}, column {table.Header[columns[mode]]}: must be empty, or from 0.1 to "
                    + $"100, but is '{RowList.Excerpt([text])}'.");
        return new(Own(0), Own(1), Own(2), Own(3));
    }

    /// <summary>The column of each factor, or -1.</summary>
    public static int[] ColumnsIn(LoadTable table) => [.. Modes.Select((mode, at) =>
        table.Header.Index().Where(heading => FactorNamed(heading.Item) == at).ToArray() switch
        {
            [] => -1,
            [var only] => only.Index,
            _ => throw new UsageException($"{table.Name}: must have at most one column {mode}_factor."),
        })];
}
