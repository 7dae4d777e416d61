using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Tables;

/// <summary>The options that say where a command's table goes.</summary>
internal sealed class TableOutput
{
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The CSV file to write, in place of standard output.",
        HelpName = "FILE",
    };

    public TableOutput(Command command) => command.Add(output);

    /// <summary>Writes a whole table. A file appears only once that is done.</summary>
    public void Write(ParseResult parsed, string[] inputs, string[] header, Action<TableWriter> fill)
    {
        string? path = parsed.GetValue(output);
        using OutputFile? file = path is null ? null : OutputFile.Create(path, inputs);
        CsvTable table = new(file?.Writer ?? parsed.InvocationConfiguration.Output, header);
        fill(table);
        table.Finish();
        file?.Commit();
    }

    /// <summary>Writes something other than a table to the same place.</summary>
    public void WriteText(ParseResult parsed, string[] inputs, string text)
    {
        using OutputFile? file = parsed.GetValue(output) is string path ? OutputFile.Create(path, inputs) : null;
        (file?.Writer ?? parsed.InvocationConfiguration.Output).WriteLine(text);
        file?.Commit();
    }
}
