using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastEnvelope.Files;

/// <summary>The rows of a table that is written into a problem, as a list of cells under each heading.</summary>
internal sealed class ColumnRows : IRowSource
{
    private readonly string[] headings;
    private readonly JsonArray[] columns;

    // The header is row -1, so that messages count the cells from 1.
    private int row = -2;

    public ColumnRows(JsonObject table, string field)
    {
        headings = [.. table.Select(column => column.Key)];
        columns = [.. table.Select(column => column.Value as JsonArray
            ?? throw new InvalidInputException(
                $"{field}.{column.Key}", $"must be a list in brackets, with a cell for each row."))];
    }

    public IReadOnlyList<string[]> Titles => [];

    public int Line => row + 1;

    public int Count => headings.Length;

    public char Separator => ',';

    public ReadOnlySpan<char> this[int column] => row < 0 ? headings[column] : Cell(column)?.ToString();

    public double NumberAt(int column)
    {
        double number = row >= 0 && Cell(column)?.GetValueKind() == JsonValueKind.Number ? (double)Cell(column)! : double.NaN;
        return double.IsFinite(number) ? number : double.NaN;
    }

    public bool MoveNext() => ++row < 0 || Array.Exists(columns, cells => row < cells.Count);

    public void Dispose()
    {
    }

    private JsonNode? Cell(int column) => row < columns[column].Count ? columns[column][row] : null;
}
