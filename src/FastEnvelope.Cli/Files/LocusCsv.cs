using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Files;

/// <summary>Writes a surface or a section, a point to a row.</summary>
internal static class LocusCsv
{
    public static void Write(FailureLocus locus, TextWriter text)
    {
        CsvTable table = new(text, ["V", "H", "M", "w", "u", "omega", "mechanism", "kind"]);
        for (int i = 0; i < locus.Points.Length; i++)
        {
            table.Add(locus.Points[i]).Add(locus.Normals[i]).Add(locus.Mechanisms[i].Name).Add(Names.Of(locus.Kind));
        }
    }
}
