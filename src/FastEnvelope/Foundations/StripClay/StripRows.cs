using System.Text.Json;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>A strip's proofs as rows. Each cut has its mechanism's name and parameters.</summary>
internal sealed class StripRows : IProofRows
{
    public static StripRows Instance { get; } = new();

    public int MostRows => 20_000;

    public string[] LoadColumns => ["V", "H", "M"];

    public Cut[] ReadCuts(JsonFields file)
    {
        Cut[] cuts = file.IsList("halfSpaces") ? [.. file.Get("halfSpaces").EnumerateArray().Select(CutOf)] : [];
        return cuts.Length <= MostRows && cuts.Any(cut => cut.Velocity.V > 0) && cuts.Any(cut => cut.Velocity.H != 0)
            && cuts.Any(cut => cut.Velocity.M != 0)
            ? cuts
            : throw new InvalidInputException(
                "halfSpaces", $"must limit V, H and M in at most {MostRows} rows. {SavedEnvelope.Remedy}");
    }

    public SafeLoad LoadOf(double[] row) => SavedLoad.Of(SixVector.Of(new Vhm(row[0], row[1], row[2])), restsOnRock: false);

    public string RowOf(Cut cut)
    {
        (Mechanism mechanism, MechanismParameters parameters) = StripMechanisms.Behind(cut);
        double[] numbers = [cut.Velocity.V, cut.Velocity.H, cut.Velocity.M, cut.Dissipation, .. parameters.ToArray()];
        return $"[\"{mechanism.Name}\", {SavedEnvelope.Numbers(numbers)}]";
    }

    public double[] RowOf(SafeLoad safe) => [safe.InPlane.V, safe.InPlane.H, safe.InPlane.M];

    private static Cut CutOf(JsonElement row, int index)
    {
        JsonElement[] cells = row.ValueKind == JsonValueKind.Array ? [.. row.EnumerateArray()] : [];
        string? name = cells.Length > 0 ? JsonFields.NameIn(cells[0]) : null;
        (Mechanism? mechanism, CutSource? source) = Array.Find(StripMechanisms.OfCuts, known => known.Mechanism.Name == name);
        double[] values =
            [.. cells.Skip(1).Select(cell => cell.ValueKind == JsonValueKind.Number ? cell.GetDouble() : double.NaN), 0, 0, 0];
        return cells.Length == 5 + mechanism?.ParameterNames.Count && values.All(double.IsFinite) && values[3] >= 0
            ? SavedCut.Of(
                SixVector.Of(new Vhm(values[0], values[1], values[2])), values[3],
                source with { First = values[4], Second = values[5], Third = values[6] })
            : throw new InvalidInputException(
                $"halfSpaces[{index}]",
                $"must be [mechanism, w, u, omega, dissipation, parameters], but is {JsonFields.Show(row)}.");
    }
}
