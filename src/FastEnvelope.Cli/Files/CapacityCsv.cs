using nietras.SeparatedValues;

namespace FastEnvelope.Cli.Files;

/// <summary>Writes each row of a load table again, followed by its result.</summary>
internal sealed class CapacityCsv : IDisposable
{
    private static readonly string[] Results = ["factor", "utilisation", "mechanism", "kind", "status"];

    private readonly SepWriter writer;
    private readonly int given;

    public CapacityCsv(TextWriter text, string[] header)
    {
        given = header.Length;
        writer = CsvOutput.Begin(text, [.. Array.ConvertAll(header, name => Distinct(name, header)), .. Results]);
    }

    public void Write(LoadBatch batch, Capacity[] capacities)
    {
        for (int i = 0; i < batch.Loads.Count; i++)
        {
            using SepWriter.Row row = writer.NewRow();
            for (int column = 0; column < given; column++)
            {
                row[column].Set(batch.Cell((i * given) + column));
            }

            row[given].Format(capacities[i].Factor);
            row[given + 1].Format(capacities[i].Utilisation);
            row[given + 2].Set(capacities[i].Mechanism?.Name);
            row[given + 3].Set(Names.Of(capacities[i].Kind));
            row[given + 4].Set(Names.Of(capacities[i].Status));
        }
    }

    public void Dispose() => writer.Dispose();

    /// <summary>A user's own "factor" must not be read as the result.</summary>
    private static string Distinct(string name, string[] header)
    {
        if (!Results.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            return name;
        }

        do
        {
            name = $"input_{name}";
        }
        while (header.Contains(name));
        return name;
    }
}
