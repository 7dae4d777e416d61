using System.Text.Json;
using FastEnvelope.Kernels.Bounds;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// A strip's cuts as the rows of a saved envelope. They were certified before they were saved, and the file's checksum vouches
/// that they are the same.
/// </summary>
internal sealed class SavedCuts : Cut.Certifier
{
    private const int MostRows = 20_000;

    public static string Row(Cut cut)
    {
        (Mechanism mechanism, MechanismParameters parameters) = StripMechanisms.Behind(cut);
        double[] numbers = [cut.Velocity.V, cut.Velocity.H, cut.Velocity.M, cut.Dissipation, .. parameters.ToArray()];
        return $"[\"{mechanism.Name}\", {string.Join(", ", numbers.Select(number => Invariant($"{number}")))}]";
    }

    public static Cut[] Read(JsonFields file)
    {
        Cut[] rows = file.IsList("halfSpaces") ? [.. file.Get("halfSpaces").EnumerateArray().Select(ReadRow)] : [];
        return rows.Length <= MostRows && rows.Any(cut => cut.Velocity.V > 0) && rows.Any(cut => cut.Velocity.H != 0)
            && rows.Any(cut => cut.Velocity.M != 0)
            ? rows
            : throw new InvalidInputException(
                "halfSpaces", $"must limit V, H and M in at most {MostRows} rows. {SavedEnvelope.Remedy}");
    }

    private static Cut ReadRow(JsonElement row, int index)
    {
        JsonElement[] cells = row.ValueKind == JsonValueKind.Array ? [.. row.EnumerateArray()] : [];
        int number = Array.FindIndex(StripMechanisms.OfCuts, known =>
            cells.Length > 0 && known.Name == JsonFields.NameIn(cells[0]));
        double[] values =
            [.. cells.Skip(1).Select(cell => cell.ValueKind == JsonValueKind.Number ? cell.GetDouble() : double.NaN), 0, 0, 0];
        return number >= 0 && cells.Length == 5 + StripMechanisms.OfCuts[number].ParameterNames.Count
            && values.All(double.IsFinite)
            && values[3] >= 0
            ? Issue(new(values[0], values[1], values[2]), values[3], new(number, values[4], values[5], values[6]))
            : throw new InvalidInputException(
                $"halfSpaces[{index}]",
                $"must be [mechanism, w, u, omega, dissipation, parameters], but is {JsonFields.Show(row)}.");
    }
}
