using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// A footing's proofs, as a saved envelope holds them. They were certified before they were saved, and the file's checksum
/// vouches that they are the same. Here they are in the kernels' units, and in the file in the problem's.
/// </summary>
internal sealed record SavedProofs(SpatialCut[] Cuts, SafeLoad[] SafeLoads, SpatialAccuracy? Accuracy)
{
    private const int MostRows = 50_000;

    /// <summary>Whether it has all that was saved, and so needs no first proofs along the axes.</summary>
    public bool IsComplete { get; private init; } = true;

    public static SavedProofs Read(JsonFields file, FootingOnClay footing)
    {
        FootingScale scale = new(footing);
        SpatialCut[] cuts = Array.ConvertAll(
            Rows(file, "halfSpaces", "w", "ux", "uy", "omegaX", "omegaY", "omegaZ", "dissipation", "depth"),
            row => SavedCut.Of(SixVector.Of(row) * scale.Unit, row[6], row[7] / scale.Length));
        SafeLoad[] loads = Array.ConvertAll(
            Rows(file, "safeLoads", "V", "Hx", "Hy", "Mx", "My", "T", "restsOnRock"),
            row => SavedLoad.Of(SixVector.Of(row) * scale.PerUnit, row[6] != 0));
        double Gap(string name) => SavedEnvelope.Accuracy(file, name) ?? double.PositiveInfinity;
        return new(cuts, loads, SavedEnvelope.Accuracy(file, "directions") is double directions
            ? new(Gap("gap"), Gap("widestGap"), (int)directions)
            : null);
    }

    /// <summary>Those that still hold if the clay goes on below its last layer, with that layer's last strength.</summary>
    public SavedProofs WithoutRock() => Array.Exists(SafeLoads, safe => safe.RestsOnRock)
        ? new(Cuts, Array.FindAll(SafeLoads, safe => !safe.RestsOnRock), null) { IsComplete = false }
        : this;

    public string Write(FootingOnClay footing)
    {
        FootingScale scale = new(footing);
        static string Row(double[] numbers) => $"[{SavedEnvelope.Numbers(numbers)}]";
        static string Gap(double gap) => double.IsFinite(gap) ? Invariant($"{gap}") : "null";
        return SavedEnvelope.Write(
            footing,
            Cuts.Select(cut => Row([.. (cut.Motion * scale.PerUnit).ToArray(), cut.Dissipation, cut.Depth * scale.Length])),
            SafeLoads.Select(safe => Row([.. (safe.Load * scale.Unit).ToArray(), safe.RestsOnRock ? 1 : 0])),
            Accuracy is var (usual, widest, directions)
                ? Invariant($$"""{ "gap": {{Gap(usual)}}, "widestGap": {{Gap(widest)}}, "directions": {{directions}} }""")
                : "null");
    }

    private static double[][] Rows(JsonFields file, string key, params string[] columns) =>
        file.Rows(key, columns) is { Length: > 0 and <= MostRows } rows
            && Array.TrueForAll(rows, row => row.All(double.IsFinite) && row[6..].All(number => number >= 0))
            ? rows
            : throw new InvalidInputException(key, $"must have from 1 to {MostRows} rows of proofs. {SavedEnvelope.Remedy}");

    private sealed class SavedCut : SpatialCut.Certifier
    {
        public static SpatialCut Of(SixVector motion, double dissipation, double depth) => Issue(motion, dissipation, depth);
    }

    private sealed class SavedLoad : SafeLoad.Certifier
    {
        public static SafeLoad Of(SixVector load, bool restsOnRock) => Issue(load, restsOnRock);
    }
}
