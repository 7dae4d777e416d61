using System.Text.Json;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// A strip's proofs, as a saved envelope holds them. They were certified before they were saved, and the file's checksum vouches
/// that they are the same. A file of version 1 has no safe loads, and a gap that was not measured is NaN.
/// </summary>
internal sealed record SavedStrip(Cut[] Cuts, SafeLoad[] SafeLoads, double WidestGap)
{
    private const int MostRows = 20_000;

    public static string Row(Cut cut)
    {
        (Mechanism mechanism, MechanismParameters parameters) = StripMechanisms.Behind(cut);
        double[] numbers = [cut.Velocity.V, cut.Velocity.H, cut.Velocity.M, cut.Dissipation, .. parameters.ToArray()];
        return $"[\"{mechanism.Name}\", {SavedEnvelope.Numbers(numbers)}]";
    }

    public static SavedStrip Read(JsonFields file)
    {
        Cut[] rows = file.IsList("halfSpaces") ? [.. file.Get("halfSpaces").EnumerateArray().Select(SavedCut.Read)] : [];
        if (rows.Length > MostRows || !rows.Any(cut => cut.Velocity.V > 0) || !rows.Any(cut => cut.Velocity.H != 0)
            || !rows.Any(cut => cut.Velocity.M != 0))
        {
            throw new InvalidInputException(
                "halfSpaces", $"must limit V, H and M in at most {MostRows} rows. {SavedEnvelope.Remedy}");
        }

        double[][] loads = file.Has("safeLoads") ? file.Rows("safeLoads", "V", "H", "M") : [];
        return loads.Length <= MostRows && Array.TrueForAll(loads, row => row.All(double.IsFinite))
            ? new(rows, Array.ConvertAll(loads, row => SavedLoad.Of(new(row[0], row[1], row[2]))),
                SavedEnvelope.Accuracy(file, "widestGap") ?? double.NaN)
            : throw new InvalidInputException(
                "safeLoads", $"must have at most {MostRows} rows of proofs. {SavedEnvelope.Remedy}");
    }

    public string Write(Foundation foundation) => SavedEnvelope.Write(
        foundation,
        Cuts.Select(Row),
        SafeLoads.Select(safe => $"[{SavedEnvelope.Numbers([safe.InPlane.V, safe.InPlane.H, safe.InPlane.M])}]"),
        double.IsFinite(WidestGap) ? Invariant($$"""{ "widestGap": {{WidestGap}} }""") : "null");

    private sealed class SavedCut : Cut.Certifier
    {
        public static Cut Read(JsonElement row, int index)
        {
            JsonElement[] cells = row.ValueKind == JsonValueKind.Array ? [.. row.EnumerateArray()] : [];
            int number = Array.FindIndex(StripMechanisms.OfCuts, known =>
                cells.Length > 0 && known.Name == JsonFields.NameIn(cells[0]));
            double[] values =
                [.. cells.Skip(1).Select(cell => cell.ValueKind == JsonValueKind.Number ? cell.GetDouble() : double.NaN), 0, 0,
                    0];
            return number >= 0 && cells.Length == 5 + StripMechanisms.OfCuts[number].ParameterNames.Count
                && values.All(double.IsFinite) && values[3] >= 0
                ? Issue(new(values[0], values[1], values[2]), values[3], new(number, values[4], values[5], values[6]))
                : throw new InvalidInputException(
                    $"halfSpaces[{index}]",
                        $"must be [mechanism, w, u, omega, dissipation, parameters], but is {JsonFields.Show(row)}.");
        }
    }

    private sealed class SavedLoad : SafeLoad.Certifier
    {
        public static SafeLoad Of(Vhm load) => Issue(new(1, 1, 0, 0, 1, 0)).InUnits(load);
    }
}
