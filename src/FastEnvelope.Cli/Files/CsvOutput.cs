using nietras.SeparatedValues;

namespace FastEnvelope.Cli.Files;

/// <summary>The one dialect that the tool writes: commas, quotes where needed, and numbers that round-trip.</summary>
internal static class CsvOutput
{
    public static SepWriter Begin(TextWriter text, ReadOnlySpan<string> header)
    {
        // Sep's own header cannot hold the repeated or empty names that a user's table may have.
        SepWriter writer = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(text, leaveOpen: true);
        using SepWriter.Row row = writer.NewRow();
        for (int column = 0; column < header.Length; column++)
        {
            row[column].Set(header[column]);
        }

        return writer;
    }
}
