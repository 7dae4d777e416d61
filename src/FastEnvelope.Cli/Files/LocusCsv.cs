using nietras.SeparatedValues;

namespace FastEnvelope.Cli.Files;

/// <summary>Writes a surface or a section, a point to a row.</summary>
internal static class LocusCsv
{
    public static void Write(FailureLocus locus, TextWriter text)
    {
        using SepWriter writer = CsvOutput.Begin(text, ["V", "H", "M", "w", "u", "omega", "mechanism", "kind"]);
        for (int i = 0; i < locus.Points.Length; i++)
        {
            using SepWriter.Row row = writer.NewRow();
            (Load point, Velocity normal) = (locus.Points[i], locus.Normals[i]);
            row[0].Format(point.V);
            row[1].Format(point.H);
            row[2].Format(point.M);
            row[3].Format(normal.W);
            row[4].Format(normal.U);
            row[5].Format(normal.Omega);
            row[6].Set(locus.Mechanisms[i].Name);
            row[7].Set(Names.Of(locus.Kind));
        }
    }
}
