using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Tables;

/// <summary>The options that say where a command's table goes, and in what form.</summary>
internal sealed class TableOutput
{
    private readonly Option<string> output = new("--output", "-o") { HelpName = "FILE" };
    private readonly Option<bool> json = new("--json") { Description = "Write JSON in place of CSV." };

    public TableOutput(Command command, bool draws = false)
    {
        output.Description =
            "The file to write, in place of standard output: CSV, or by its extension .json or "
                + $".xlsx{(draws ? " or .svg" : "")}.";
        command.Add(output);
        command.Add(json);
    }

    /// <summary>Whether the table is for a person at a terminal.</summary>
    public bool IsRead(ParseResult parsed) =>
        Session.Of(parsed).OutputIsTerminal && parsed.GetValue(output) is null && !parsed.GetValue(json);

    public string? PathOf(ParseResult parsed) => parsed.GetValue(output);

    /// <summary>Writes a whole table. A file appears only once that is done.</summary>
    public void Write(ParseResult parsed, string[] inputs, string[] header, Action<TableWriter> fill, Curves? curves = null)
    {
        string? path = parsed.GetValue(output);
        string extension = Path.GetExtension(path ?? "").ToUpperInvariant();
        OutputFile.RequireText(
            path, output.Name, curves is null ? [".csv", ".json", ".xlsx"] : [".csv", ".json", ".xlsx", ".svg"]);
        using OutputFile? file = path is null ? null : OutputFile.Create(path, [.. inputs, .. Session.Of(parsed).SoilTables]);
        TextWriter text = file?.Writer ?? parsed.InvocationConfiguration.Output;
        UnitSystem? units = Session.Of(parsed).Problem?.Foundation.Units;
        header = TableWriter.Join(header, TableWriter.UnitsHeading(units));
        TableWriter table = extension == ".SVG"
            ? new CurveTable(text, header, curves!, Path.GetFileNameWithoutExtension(inputs[0]))
            : extension == ".XLSX" ? new WorkbookTable(file!.Bytes, header)
            : extension == ".JSON" || parsed.GetValue(json) ? new JsonTable(text, header)
            : IsRead(parsed) ? new TerminalTable(Session.Of(parsed), header)
            : new CsvTable(text, header);
        table.LastCell = units?.ToString();
        fill(table);
        table.Finish();
        file?.Commit();
    }

    /// <summary>Writes something other than a table to the same place.</summary>
    public void WriteText(ParseResult parsed, string[] inputs, string text) =>
        WriteText(parsed, parsed.GetValue(output), inputs, text);

    public static void WriteText(ParseResult parsed, string? path, string[] inputs, string text)
    {
        OutputFile.RequireText(path, "--output", ".json");
        using OutputFile? file = path is null ? null : OutputFile.Create(path, [.. inputs, .. Session.Of(parsed).SoilTables]);
        (file?.Writer ?? parsed.InvocationConfiguration.Output).WriteLine(text);
        file?.Commit();
    }
}
