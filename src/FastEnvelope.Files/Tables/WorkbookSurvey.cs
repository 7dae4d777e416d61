using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FastEnvelope.Files;

/// <summary>
/// Reads through a workbook before the library does, and refuses one that is past a limit. The library sets none. It also reads
/// an uncalculated formula or a newer error as an empty cell, so that a row of them would pass for a blank one, and it misses the
/// rows that LibreOffice hides.
/// </summary>
internal sealed class WorkbookSurvey
{
    // The first three are Excel's own.
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const int LongestCell = 32_767;
    private const long Megabyte = 1 << 20;
    private const long LargestSheet = 1024 * Megabyte;
    private const long LargestStrings = 128 * Megabyte;
    private const long LargestOther = 32 * Megabyte;
    private const int MostSheets = 1000;

    private readonly string name;
    private readonly IReadOnlyList<ZipArchiveEntry> parts;
    private readonly HashSet<ZipArchiveEntry> surveyed = [];
    private readonly bool awaitsCalculation;
    private readonly char[] chunk = new char[4096];

    public WorkbookSurvey(string name, Stream workbook)
    {
        this.name = name;
        using ZipArchive archive = new(workbook, ZipArchiveMode.Read, leaveOpen: true);
        parts = archive.Entries;
        string main = Related("", "officeDocument").Select(link => link.Path).FirstOrDefault() ?? "xl/workbook.xml";
        var links = Related(main, "").ToList();
        foreach ((_, string path, string type) in links.Where(link => link.Type is "sharedStrings" or "styles"))
        {
            if (Entry(path, type == "styles" ? LargestOther : LargestStrings) is ZipArchiveEntry part && type != "styles")
            {
                CheckStrings(part);
            }
        }

        long room = LargestSheet;
        XElement[] book = [.. Load(main)];
        awaitsCalculation = AwaitsCalculation(Array.Find(book, element => element.Name.LocalName == "calcPr"));
        foreach (XElement sheet in book.Where(element => element.Name.LocalName == "sheet"))
        {
            string? id = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
            ZipArchiveEntry? part = Entry(links.Find(link => link.Id == id).Path ?? "", LargestSheet);
            room -= part?.Length ?? 0;
            Require(room >= 0, "has over # MB in its sheets", LargestSheet / Megabyte);
            Require(Sheets.Count < MostSheets, "has over # sheets", MostSheets);
            Sheets.Add(new((string?)sheet.Attribute("name") ?? "", (string?)sheet.Attribute("state") is not (null or "visible")));
            if (part is not null)
            {
                Survey(part, Sheets[^1]);
            }
        }

        workbook.Position = 0;
        Workbook = surveyed.All(part => Path.GetExtension(part.FullName) is ".xml" or ".rels") ? workbook : InLowerCase();
    }

    public List<SheetFacts> Sheets { get; } = [];

    /// <summary>The workbook for the library to read, from its start.</summary>
    public Stream Workbook { get; }

    private static bool IsHidden(XmlReader xml, string size) => xml["hidden"] is "1" or "true" || xml[size] == "0";

    /// <summary>
    /// A program that writes formulas without working them out stores 0 for each, and asks the spreadsheet to calculate them
    /// when it opens the file. A spreadsheet that has done so records how it calculated, and drops that request.
    /// </summary>
    private static bool AwaitsCalculation(XElement? calculation) => calculation is null
        || (string?)calculation.Attribute("fullCalcOnLoad") is "1" or "true"
        || (string?)calculation.Attribute("calcCompleted") is "0" or "false"
        || (string?)calculation.Attribute("calcMode") == "manual";

    private static long Number(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : long.MaxValue;

    /// <summary>The library knows a part by its extension, which some writers put in capitals.</summary>
    private MemoryStream InLowerCase()
    {
        MemoryStream copy = new();
        using (ZipArchive archive = new(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry part in surveyed)
            {
                using Stream from = part.Open();
                using Stream to = archive.CreateEntry(part.FullName.ToLowerInvariant(), CompressionLevel.Fastest).Open();
                from.CopyTo(to);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private void Survey(ZipArchiveEntry part, SheetFacts sheet)
    {
        using MeteredStream bytes = Metered(part);
        using XmlReader xml = XmlReader.Create(bytes);
        for (long row = 0, column = 0, others = 0; xml.Read();)
        {
            string element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : "";
            bytes.Renew(element.Length > 0 && (element is "c" or "row" || (xml.Depth <= 2 && ++others < MostRows)));
            if (element == "row")
            {
                long next = xml["r"] is string number ? Number(number) : row + 1;
                Require(next <= MostRows, "has a row numbered above #", MostRows);
                (row, column) = next > row ? (next, 0) : throw new InvalidDataException("its rows are out of order");
                _ = IsHidden(xml, "ht") && sheet.HiddenRows.Add((int)row);
            }
            else if (element == "c")
            {
                long next = 0;
                foreach (char letter in xml["r"] ?? "")
                {
                    next = char.IsAsciiLetter(letter) ? Math.Min((26 * next) + (letter & 31), int.MaxValue) : next;
                }

                column = next == 0 ? column + 1 : next > column ? next
                    : throw new InvalidDataException("its cells are out of order");
                Require(column <= MostColumns, "has a cell beyond column #", MostColumns);
                sheet.Widen((int)row, xml.IsEmptyElement ? 0 : (int)column);
                if (ReadCell(xml) is string text)
                {
                    Require(sheet.Valueless.Count < MostRows, "has over # errors and uncalculated formulas", MostRows);
                    sheet.Valueless[((int)row, (int)column)] = text;
                }
            }
            else if (element == "col" && IsHidden(xml, "width"))
            {
                sheet.HiddenColumns.Add((Number(xml["min"] ?? ""), Number(xml["max"] ?? "")));
            }
        }
    }

    /// <summary>Reads to the end of a cell or a shared string. It gives the text to show for a cell that has no value.</summary>
    private string? ReadCell(XmlReader xml)
    {
        (string? type, int depth, int length) = (xml["t"], xml.Depth, 0);
        (bool isFormula, bool hasValue, bool isZero, string inside, string? error) = (false, false, false, "", null);
        for (bool open = !xml.IsEmptyElement; open && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                inside = xml.LocalName;
                isFormula |= inside == "f";
                hasValue |= inside == "is" || (inside == "v" && type == "str");
            }

            for (int read; xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && inside != "f"
                && (read = xml.ReadValueChunk(chunk, 0, chunk.Length)) > 0;)
            {
                Require((length += read) <= LongestCell, "has a cell of over # characters", LongestCell);
                (hasValue, error) = (true, type == "e" ? new(chunk, 0, Math.Min(read, 20)) : null);
                isZero = isFormula && !chunk.AsSpan(0, read).ContainsAnyExcept("0.-");
            }
        }

        bool isUncalculated = isFormula && (!hasValue || (isZero && awaitsCalculation));
        return type == "e" ? error ?? "#ERROR" : isUncalculated ? CellText.Uncalculated : null;
    }

    private void CheckStrings(ZipArchiveEntry part)
    {
        using MeteredStream bytes = Metered(part);
        using XmlReader xml = XmlReader.Create(bytes);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                bytes.Renew(true);
                _ = ReadCell(xml);
            }
        }
    }

    private MeteredStream Metered(ZipArchiveEntry part) =>
        new(part.Open(), 4 * Megabyte, () => Past($"has a cell of over {LongestCell} characters, or other content as large"));

    /// <summary>The parts that a part links to, of one type or of all.</summary>
    private IEnumerable<(string? Id, string Path, string Type)> Related(string owner, string type)
    {
        string folder = owner[..(owner.LastIndexOf('/') + 1)];
        return from link in Load($"{folder}_rels/{owner[folder.Length..]}.rels")
               let target = (string?)link.Attribute("Target")
               let kind = ((string?)link.Attribute("Type") ?? "").Split('/')[^1]
               where target is not null && (type.Length == 0 || kind == type)
               select ((string?)link.Attribute("Id"), target.StartsWith('/') ? target[1..] : folder + target, kind);
    }

    private IEnumerable<XElement> Load(string path)
    {
        using XmlReader? xml = Entry(path, LargestOther) is ZipArchiveEntry part
            ? XmlReader.Create(part.Open(), new() { CloseInput = true })
            : null;
        return xml is null ? [] : XElement.Load(xml).Descendants();
    }

    // Names are matched as leniently as the library does, or a part that it reads would go unchecked.
    private ZipArchiveEntry? Entry(string path, long largest)
    {
        ZipArchiveEntry[] found =
            [.. parts.Where(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase))];
        surveyed.UnionWith(found);
        return found switch
        {
            [] => null,
            [var only] => only.Length <= largest ? only : throw Past($"has over {largest / Megabyte} MB in its part {path}"),
            _ => throw new InvalidDataException($"it has the part {path} twice"),
        };
    }

    private void Require(bool holds, string what, long limit)
    {
        if (!holds)
        {
            throw Past(what.Replace("#", $"{limit}", StringComparison.Ordinal));
        }
    }

    private UsageException Past(string what) => new($"{name}: {what}, which is the limit for a workbook.");
}

/// <summary>What the library does not tell of a sheet. Rows and columns are counted from 1.</summary>
internal sealed record SheetFacts(string Name, bool IsHidden)
{
    private readonly List<int> widths = [];

    /// <summary>The text to show for each error and each formula that was never calculated.</summary>
    public Dictionary<(int Row, int Column), string> Valueless { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public List<(long First, long Last)> HiddenColumns { get; } = [];

    /// <summary>The last column of a row that is more than a colour or a border.</summary>
    public int WidthOf(int row) => row < widths.Count ? widths[row] : 0;

    public void Widen(int row, int column)
    {
        while (widths.Count <= row)
        {
            widths.Add(0);
        }

        widths[row] = Math.Max(widths[row], column);
    }

    public override string ToString() => IsHidden ? $"'{Name}' (hidden)" : $"'{Name}'";
}
