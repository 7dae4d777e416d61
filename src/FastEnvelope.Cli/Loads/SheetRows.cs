using System.Globalization;
using ExcelDataReader;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Loads;

/// <summary>The rows of the one sheet of a workbook that has a column of loads.</summary>
internal sealed class SheetRows : IRowSource
{
    private readonly string name;
    private readonly IExcelDataReader reader;
    private readonly int header;
    private readonly Lazy<Dictionary<(int Row, int Column), string>> valueless;
    private string[] cells = [];

    public SheetRows(InputFile file, string? wanted, Func<string, bool> namesLoad)
    {
        name = file.Name;
        Stream workbook = Guarded(() => file.OpenBytes(seekable: true));
        reader = Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(workbook));
        List<(string Name, int Header)> sheets = [];
        do
        {
            int found = -1;
            for (int row = 0; row < CsvRows.MostTitleRows && found < 0 && ReadRow(); row++)
            {
                found = cells.Any(namesLoad) ? row : found;
            }

            sheets.Add((reader.Name, found));
        }
        while (Guarded(reader.NextResult));

        var chosen = sheets.FindAll(sheet => wanted is null ? sheet.Header >= 0 || sheets.Count == 1 : sheet.Name == wanted);
        if (chosen.Count != 1)
        {
            string problem = wanted is not null
                ? $"has no sheet '{wanted}'"
                : $"has {chosen.Count} sheets with a column V, H or M";
            throw new UsageException(
                $"{name}: {problem}. Choose one with --sheet: {string.Join(", ", sheets.Select(sheet => $"'{sheet.Name}'"))}.");
        }

        header = chosen[0].Header;
        valueless = new(() => Guarded(() => ValuelessCells.In(workbook, chosen[0].Name)));
        reader.Reset();
        for (int sheet = 0; sheet < sheets.IndexOf(chosen[0]); sheet++)
        {
            Guarded(reader.NextResult);
        }
    }

    public int Line { get; private set; }

    public int Count => cells.Length;

    public bool MayGroupWithPoints => false;

    public ReadOnlySpan<char> this[int column] => cells[column];

    public bool MoveNext()
    {
        while (ReadRow())
        {
            if (++Line > header)
            {
                cells = [.. cells.Select((text, i) => text == "" ? valueless.Value.GetValueOrDefault((Line, i + 1), "") : text)];
                return true;
            }
        }

        return false;
    }

    public void Dispose() => reader.Dispose();

    private bool ReadRow() => Guarded(() =>
    {
        bool more = reader.Read();
        cells = more ? [.. Enumerable.Range(0, reader.FieldCount)
            .Select(i => Convert.ToString(reader.GetValue(i), CultureInfo.InvariantCulture) ?? "")] : [];
        return more;
    });

    /// <summary>The library lets through whatever a damaged file makes its parsers throw.</summary>
    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is not (UsageException or OutOfMemoryException))
        {
            throw new UsageException(
                $"{name}: is not a workbook that can be read ({error.Message}). Save it as .xlsx or .csv.", error);
        }
    }
}
