using System.Globalization;
using System.Text.Json;

namespace FastEnvelope.Cli.Tables;

/// <summary>
/// A list with an object for each row. JSON has no infinity, so that is the string "Infinity"; an empty cell is null.
/// </summary>
internal sealed class JsonTable(TextWriter output, IReadOnlyList<string> header) : TableWriter(header)
{
    // A user's table may repeat a name, which an object must not.
    private readonly string[] keys =
        [.. header.Select((name, i) => $"{Quoted(header.Take(i).Contains(name) ? $"{name}_{i + 1}" : name)}: ")];

    private bool hasRows;

    public override void Finish() => output.WriteLine(hasRows ? "\n]" : "[]");

    protected override void Write(int column, ReadOnlySpan<char> text) =>
        WriteValue(column, text.IsEmpty ? "null" : Quoted(text));

    protected override void Write(int column, double number) =>
        WriteValue(
            column, number.ToString(CultureInfo.InvariantCulture) is var text && double.IsFinite(number) ? text : Quoted(text));

    protected override void EndRow() => output.Write('}');

    private static string Quoted(ReadOnlySpan<char> text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private void WriteValue(int column, string value)
    {
        output.Write(column > 0 ? ", " : hasRows ? ",\n{" : "[\n{");
        output.Write(keys[column]);
        output.Write(value);
        hasRows = true;
    }
}
