using System.IO.Compression;

namespace FastEnvelope.Tests.Tables;

public sealed class WorkbookTests : TableWorkspace
{
    private const string Capacity = "capacity problem.json book.xlsx";

    private static readonly string Header = Row("V", "H", "M");
    private static readonly string Cases = Header + Row(250, 10, 80) + Row(300, 32.5, 400);

    [Fact]
    public void ANumericCellIsNeverParsed()
    {
        Book(Header + Row(300, 12.125, 400));
        Reads("book.xlsx --decimal comma", new Load(300, 12.125, 400));
        Book(Header + Row("1.250,5", 12.125, 80));
        Reads("book.xlsx", new Load(1250.5, 12.125, 80));
        Book(Header + Row("1.250", 12, 80));
        IsRefused(Capacity, "--decimal");
    }

    [Fact]
    public void AStrictWorkbookOpens()
    {
        Book([("Loads", "visible", $"<sheetData>{Cases}</sheetData>")], isStrict: true);
        Reads("book.xlsx", First, Second);
    }

    [Fact]
    public void FormattingIsIgnored()
    {
        string coloured = Header.Replace("</row>", """<c r="XFD1" s="0"></c></row>""", StringComparison.Ordinal);
        Book([("Loads", "visible",
            $"""<cols><col min="2" max="2"/></cols><sheetData>{coloured}{Row(250, 10, 80)}</sheetData>""")]);
        Reads("book.xlsx", First);
    }

    [Theory]
    [InlineData("hidden=\"1\"")]
    [InlineData("hidden=\"true\"")]
    [InlineData("ht=\"0\"")]
    public void HiddenRowsAndColumnsAreReadAndAnnounced(string how)
    {
        string rows = Header + Row(250, 10, 80) + Row(300, 32.5, 400).Replace("<row>", $"<row {how}>", StringComparison.Ordinal);
        Book([("Loads", "visible", $"""<cols><col min="2" max="2" hidden="1"/></cols><sheetData>{rows}</sheetData>""")]);
        Assert.Matches(@"(?s)hidden rows .*: row 3\..*hidden columns .*: H\.", Reads("book.xlsx", First, Second));
    }

    [Fact]
    public void AHiddenSheetIsReadOnlyByName()
    {
        (string, string, string) stale = ("Old", "hidden", $"<sheetData>{Cases}</sheetData>");
        Book([stale, ("Current", "visible", $"<sheetData>{Row("Fz", "Fx")}{Row(1, 2)}</sheetData>")]);
        IsRefused(Capacity, "'Old' (hidden), 'Current'");
        Assert.Contains("'Old' is hidden", Reads("book.xlsx --sheet Old", First, Second), StringComparison.Ordinal);
        Book([stale, ("Current", "visible", $"<sheetData>{Header}{Row(250, 10, 80)}</sheetData>")]);
        IsRefused(Capacity, "2 sheets");
        Assert.Contains("and not 'Old' (hidden)", Reads("book.xlsx --sheet Current", First), StringComparison.Ordinal);
    }

    [Fact]
    public void ARowOfNewerErrorsIsNotBlank()
    {
        Book(Cases + """<row><c t="e"><v>#SPILL!</v></c></row>""");
        IsRefused(Capacity, "row 4", "#SPILL!");
    }

    [Theory]
    [InlineData("""<calcPr calcId="124519" fullCalcOnLoad="1"/>""", false)]
    [InlineData("", false)]
    [InlineData("""<calcPr calcId="191029"/>""", true)]
    public void AFormulasStoredZeroIsALoadOnlyIfItWasCalculated(string calculation, bool isCalculated)
    {
        string rows = Header + "<row><c><v>250</v></c><c><f>1.35*A2-337.5</f><v>0</v></c><c><v>0</v></c></row>";
        Book([("Loads", "visible", $"<sheetData>{rows}</sheetData>")], calculation: calculation);
        if (isCalculated)
        {
            Reads("book.xlsx", new Load(250, 0, 0));
        }
        else
        {
            IsRefused(Capacity, "row 2, column H", "UNCALCULATED", "Recalculate");
        }
    }

    [Fact]
    public void ASoilsSheetIsChosenByItsOwnKey()
    {
        string Profile(double su) => $"<sheetData>{Row("depth", "su")}{Row(0, su)}{Row(50, su)}</sheetData>";
        Book([("Low", "visible", Profile(4)), ("High", "visible", Profile(9))]);
        Write("problem.json", """{"type": "strip-clay", "width": 1, "soil": {"table": "book.xlsx"}}""");
        IsRefused("capacity problem.json loads.csv", "2 sheets with a column depth or su", "the soil's key sheet: 'Low', 'High'");
        Write("problem.json", """{"type": "strip-clay", "width": 1, "soil": {"table": "book.xlsx", "sheet": "High"}}""");
        Check.Close(9 * (2 + Math.PI), Number(Rows(Succeeds("capacity problem.json loads.csv"))[0]["factor"]), 1e-3);
    }

    [Fact]
    public void AWorkbookPastALimitIsRefusedInBoundedMemory()
    {
        string huge = new('x', 5_000_000);
        (Action Make, string Saying)[] cases =
        [
            (() => Book(Cases + """<row r="2000000000"><c><v>1</v></c></row>"""), "row numbered above 1048576"),
            (() => Book(Cases + """<row><c r="ZZZZZZZZZZ4"><v>1</v></c></row>"""), "beyond column 16384"),
            (() => Book(Cases + Row(1, 2, 3, huge)), "cell of over 32767 characters"),
            (() => Book(Cases + $"<row x=\"{huge}\"/>"), "or other content as large"),
            (() => Book([("Loads", "visible", $"<sheetData>{Cases}</sheetData>")], strings: [huge]),
                "cell of over 32767 characters"),
            (() => Book([("Loads", "visible", "")], strings: Enumerable.Repeat(huge[..30_000], 5000)), "over 128 MB"),
        ];
        foreach ((Action make, string saying) in cases)
        {
            make();
            long before = GC.GetAllocatedBytesForCurrentThread();
            IsRefused(Capacity, saying, "limit");
            Check.AtMost(50e6, GC.GetAllocatedBytesForCurrentThread() - before, saying);
        }
    }

    private static string Row(params object[] cells) => "<row>" + string.Concat(cells.Select(cell => cell is string text
        ? $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>"
        : FormattableString.Invariant($"<c><v>{cell}</v></c>"))) + "</row>";

    private void Book(string rows) => Book([("Loads", "visible", $"<sheetData>{rows}</sheetData>")]);

    private void Book((string Name, string State, string Body)[] sheets, bool isStrict = false,
        IEnumerable<string>? strings = null, string calculation = "")
    {
        string main = isStrict ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        string links = isStrict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        File.Delete(PathOf("book.xlsx"));
        using ZipArchive book = ZipFile.Open(PathOf("book.xlsx"), ZipArchiveMode.Create);
        Links("_rels/.rels", [("officeDocument", "xl/workbook.xml")]);
        Links("xl/_rels/workbook.xml.rels",
            [.. sheets.Select((_, i) => ("worksheet", $"sheet{i}.xml")), ("sharedStrings", "strings.xml")]);
        Part("xl/workbook.xml", [$"<workbook xmlns=\"{main}\" xmlns:r=\"{links}\"><sheets>",
            .. sheets.Select((sheet, i) =>
                $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" state=\"{sheet.State}\" r:id=\"r{i}\"/>"),
            $"</sheets>{calculation}</workbook>"]);
        Part("xl/strings.xml", (strings ?? []).Select(text => $"<si><t>{text}</t></si>").Prepend($"<sst xmlns=\"{main}\">")
            .Append("</sst>"));
        foreach ((int i, var sheet) in sheets.Index())
        {
            Part($"xl/sheet{i}.xml", [$"<worksheet xmlns=\"{main}\">", sheet.Body, "</worksheet>"]);
        }

        void Links(string path, (string Type, string Target)[] targets) => Part(path,
        [
            "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">",
            .. targets.Select((link, i) => $"<Relationship Id=\"r{i}\" Type=\"{links}/{link.Type}\" Target=\"{link.Target}\"/>"),
            "</Relationships>",
        ]);

        void Part(string path, IEnumerable<string> pieces)
        {
            using StreamWriter writer = new(book.CreateEntry(path, CompressionLevel.Fastest).Open());
            foreach (string piece in pieces)
            {
                writer.Write(piece);
            }
        }
    }
}
