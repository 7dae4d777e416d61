using System.Globalization;
using ExcelDataReader;

namespace FastEnvelope.Files;

/// <summary>The rows of the one sheet of a workbook that has the wanted columns.</summary>
internal sealed class SheetRows : IRowSource
{
    private readonly string name;
    private readonly IExcelDataReader reader;
    private readonly SheetFacts sheet;
    private readonly List<string?> texts = [];
    private readonly List<double> numbers = [];
    private int width;

    public SheetRows(InputFile file, TableLayout layout, Remarks remarks)
    {
        name = file.Name;
        WorkbookSurvey survey = Guarded(() => new WorkbookSurvey(name, file.OpenBytes(seekable: true)));
        (Stream workbook, List<SheetFacts> sheets) = (survey.Workbook, survey.Sheets);
        reader = Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(workbook, new() { SinglePassMode = true }));
        List<(SheetFacts Sheet, HeaderSearch Header)> found = [];
        do
        {
            sheet = sheets.Find(known => known.Name == reader.Name)
                ?? throw Unreadable(new InvalidDataException("it has no sheet"));
            found.Add((sheet, HeaderSearch.In(FirstRows(HeaderSearch.Depth), layout.NamesColumn)));
        }
        while (Guarded(reader.NextResult));

        int chosen = Choose(found, layout.Sheet, layout.Wording);
        reader.Reset();
        for (int skipped = 0; skipped < chosen; skipped++)
        {
            Guarded(reader.NextResult);
        }

        sheet = found[chosen].Sheet;
        Titles = FirstRows(found[chosen].Header.Row);
        if (sheet.IsHidden)
        {
            remarks.Warn($"{name}: the sheet '{sheet.Name}' is hidden, and is read as {layout.Wording.Option("sheet")} asks.");
        }
        else if (sheets.Count > 1)
        {
            remarks.Note($"{name}: read the sheet {sheet}, and not {string.Join(", ", sheets.Where(other => other != sheet))}.");
        }
    }

    public IReadOnlyList<string[]> Titles { get; }

    public int Line { get; private set; }

    public int Count => texts.Count;

    public char Separator => ' ';

    public bool IsHidden => sheet.HiddenRows.Contains(Line);

    public ReadOnlySpan<char> this[int column] => texts[column] ??= numbers[column].ToString(CultureInfo.InvariantCulture);

    public double NumberAt(int column) => numbers[column];

    public bool IsColumnHidden(int column) =>
        sheet.HiddenColumns.Exists(range => range.First <= column + 1 && column < range.Last);

    /// <summary>A sheet has no short rows, so each is made as wide as the header.</summary>
    public bool MoveNext()
    {
        bool more = Guarded(ReadRow);
        width = Line == Titles.Count + 1 ? Count : width;
        while (more && Count < width)
        {
            texts.Add("");
            numbers.Add(double.NaN);
        }

        return more;
    }

    public void Dispose() => reader.Dispose();

    /// <summary>A hidden sheet is often a stale copy, so it is read only by name.</summary>
    private int Choose(List<(SheetFacts Sheet, HeaderSearch Header)> sheets, string? wanted, Wording wording)
    {
        bool anyConfirmed = sheets.Exists(item => item.Header.IsConfirmed);
        var chosen = sheets.FindAll(item => wanted is not null ? item.Sheet.Name == wanted
            : sheets.Count == 1 || (anyConfirmed ? item.Header.IsConfirmed || item.Header.Loads > 1 : item.Header.Loads > 0));
        string? problem = chosen.Count == 1 && (wanted is not null || !chosen[0].Sheet.IsHidden) ? null
            : wanted is not null ? $"has no sheet '{wanted}'"
            : chosen.Count == 1 ? $"has a column {wording.Columns} only on a hidden sheet"
            : $"has {chosen.Count} sheets with a column {wording.Columns}";
        return problem is null
            ? sheets.IndexOf(chosen[0])
            : throw new UsageException(
                $"{name}: {problem}. Choose one with {wording.Option("sheet")}: "
                + $"{string.Join(", ", sheets.Select(item => item.Sheet))}.");
    }

    private List<string[]> FirstRows(int count)
    {
        List<string[]> rows = [];
        for (Line = 0; rows.Count < count && Guarded(ReadRow);)
        {
            rows.Add([.. Enumerable.Range(0, Count).Select(column => this[column].Trim().ToString())]);
        }

        return rows;
    }

    /// <summary>Reads a row as far as its last cell that holds anything.</summary>
    private bool ReadRow()
    {
        texts.Clear();
        numbers.Clear();
        if (!reader.Read())
        {
            return false;
        }

        Line++;
        for (int column = 0; column < sheet.WidthOf(Line); column++)
        {
            object? value = column < reader.FieldCount ? reader.GetValue(column) : null;
            if (value is 0.0 or "0" && sheet.Valueless.ContainsKey((Line, column + 1)))
            {
                // This 0 is only what was stored for a formula that has not been calculated.
                value = null;
            }

            bool isNumber = value is double number && double.IsFinite(number);
            numbers.Add(isNumber ? (double)value! : double.NaN);
            texts.Add(isNumber ? null
                : value is null ? sheet.Valueless.GetValueOrDefault((Line, column + 1), "")
                : Convert.ToString(value, CultureInfo.InvariantCulture));
        }

        int count = texts.FindLastIndex(text => text != "") + 1;
        texts.RemoveRange(count, texts.Count - count);
        numbers.RemoveRange(count, numbers.Count - count);
        return true;
    }

    /// <summary>The library lets through whatever a damaged file makes its parsers throw.</summary>
    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is not (UsageException or OutOfMemoryException))
        {
            throw Unreadable(error);
        }
    }

    private UsageException Unreadable(Exception cause) =>
        new($"{name}: is not a workbook that can be read ({cause.Message}). Save it as .xlsx or .csv.", cause);
}
