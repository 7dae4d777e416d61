using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>A footing's or a group's proofs as rows of numbers. Here they are in the kernels' units.</summary>
internal sealed class FootingRows(LoadScale scale) : IProofRows
{
    private static readonly string[] CutColumns = ["w", "ux", "uy", "omegaX", "omegaY", "omegaZ", "dissipation", "depth"];

    public int MostRows => 50_000;

    public string[] LoadColumns => ["V", "Hx", "Hy", "Mx", "My", "T", "restsOnRock"];

    /// <summary>A row does not say which closed form it came from, but only a field has any depth.</summary>
    public Cut[] ReadCuts(JsonFields file) =>
        Array.ConvertAll(SavedProofs.Checked(file, "halfSpaces", CutColumns, MostRows), row => SavedCut.Of(
            scale.MotionToKernel(SixVector.Of(row)), row[6],
            new(row[7] > 0 ? CutKind.Splines : CutKind.RigidGround) { Depth = row[7] / scale.Length }));

    public SafeLoad LoadOf(double[] row) => SavedLoad.Of(scale.LoadToKernel(SixVector.Of(row)), row[6] != 0);

    public string RowOf(Cut cut) =>
        $"[{SavedEnvelope.Numbers([.. scale.MotionToCaller(cut.Motion).ToArray(), cut.Dissipation, cut.Depth * scale.Length])}]";

    public double[] RowOf(SafeLoad safe) => [.. scale.LoadToCaller(safe.Load).ToArray(), safe.RestsOnRock ? 1 : 0];
}
