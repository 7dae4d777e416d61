using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>How one kind of foundation writes its proofs as the rows of a saved envelope, in its problem's units.</summary>
internal interface IProofRows
{
    int MostRows { get; }

    string[] LoadColumns { get; }

    Cut[] ReadCuts(JsonFields file);

    SafeLoad LoadOf(double[] row);

    string RowOf(Cut cut);

    double[] RowOf(SafeLoad safe);
}

/// <summary>
/// The proofs that a saved envelope holds. They were certified before they were saved, and the file's checksum vouches that they
/// are the same. A file of version 1 has no safe loads.
/// </summary>
/// <param name="Cuts">Its mechanisms' limits.</param>
/// <param name="SafeLoads">Its stress fields' loads.</param>
/// <param name="Accuracy">The gaps that were measured, or null. A strip has only the widest, and counts no directions.</param>
internal sealed record SavedProofs(Cut[] Cuts, SafeLoad[] SafeLoads, SpatialAccuracy? Accuracy)
{
    /// <summary>Whether it has all that was saved, and so needs no first proofs along the axes.</summary>
    public bool IsComplete { get; private init; } = true;

    public static SavedProofs Read(JsonFields file, IProofRows rows)
    {
        Cut[] cuts = rows.ReadCuts(file);
        double[][] loads = file.Has("safeLoads") ? Checked(file, "safeLoads", rows.LoadColumns, rows.MostRows) : [];
        double? Stated(string name) => SavedEnvelope.Accuracy(file, name);
        double Gap(string name) => Stated(name) ?? double.PositiveInfinity;
        SpatialAccuracy? accuracy = (Stated("widestGap") ?? Stated("directions")) is null ? null
            : new(Gap("gap"), Gap("widestGap"), (int)(Stated("directions") ?? 0));
        return new(cuts, Array.ConvertAll(loads, rows.LoadOf), accuracy);
    }

    /// <summary>Rows of finite numbers. What follows the six components of a load or a motion cannot be negative.</summary>
    public static double[][] Checked(JsonFields file, string key, string[] columns, int most)
    {
        double[][] rows = file.Rows(key, columns);
        return rows.Length > 0 && rows.Length <= most
            && Array.TrueForAll(rows, row => row.All(double.IsFinite) && row.Skip(SixVector.Count).All(number => number >= 0))
            ? rows
            : throw new InvalidInputException(key, $"must have from 1 to {most} rows of proofs. {SavedEnvelope.Remedy}");
    }

    /// <summary>Those that still hold if the clay goes on below its last layer, with that layer's last strength.</summary>
    public SavedProofs WithoutRock() => Array.Exists(SafeLoads, safe => safe.RestsOnRock)
        ? new(Cuts, Array.FindAll(SafeLoads, safe => !safe.RestsOnRock), null) { IsComplete = false }
        : this;

    public string Write(Foundation foundation, IProofRows rows)
    {
        static string Gap(double gap) => double.IsFinite(gap) ? Invariant($"{gap}") : "null";
        string accuracy = Accuracy switch
        {
            (double usual, double widest, > 0 and int directions) =>
                Invariant($$"""{ "gap": {{Gap(usual)}}, "widestGap": {{Gap(widest)}}, "directions": {{directions}} }"""),
            { WidestGap: < double.PositiveInfinity and double widest } => $$"""{ "widestGap": {{Gap(widest)}} }""",
            _ => "null",
        };
        return SavedEnvelope.Write(
            foundation, Cuts.Select(rows.RowOf), SafeLoads.Select(safe => $"[{SavedEnvelope.Numbers(rows.RowOf(safe))}]"),
            accuracy);
    }
}
