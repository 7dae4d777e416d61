using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The upper bound on each load of six components, with nothing held. The table has a row for each cut: its motion over its
/// dissipation. Mirroring in x changes the sign of the work of Hx and My, mirroring in y that of Hy and Mx, and either that of T.
/// So the most work over a cut's four images, or eight if it can be reversed, comes from four sums.
/// </summary>
internal struct MirroredScan : IRowFormula
{
    private int cuts;

    // It is 1 if every row also holds reversed, and otherwise 0.
    private int reverses;

    public readonly int InputWidth => SixVector.Count;

    public readonly int ExtraWidth => 0;

    public readonly int OutputWidth => 1;

    public readonly int Grain => 256;

    /// <summary>The formula and its table, for loads in the caller's units.</summary>
    /// <param name="cuts">Each stands for all of its images.</param>
    /// <param name="symmetry">It must have both mirrors.</param>
    /// <param name="atRest">The load under which the ground is at rest, which does not reverse.</param>
    /// <param name="perUnit">The kernels' units in each of the caller's.</param>
    public static (MirroredScan Formula, double[] Table) Of(Cut[] cuts, Symmetry symmetry, SixVector atRest, SixVector perUnit)
    {
        if (!symmetry.MirrorsX || !symmetry.MirrorsY)
        {
            throw new ArgumentException("This scan mirrors each cut in x and in y.", nameof(symmetry));
        }

        bool reverses = symmetry.Reverses && atRest == default;
        double[] table =
        [
            .. from cut in cuts.Distinct()
               from image in symmetry.Images
               where image is { SignX: 1, SignY: 1 } && (image.Sense == 1 || !reverses)
               let motion = image.Of(cut.Motion)
               let room = Math.Max(cut.Dissipation + motion.Dot(atRest), 1e-12 * motion.Largest)
               from part in (motion * perUnit * (1 / room)).ToArray()
               select part,
        ];
        return (new() { cuts = table.Length / SixVector.Count, reverses = reverses ? 1 : 0 }, table);
    }

    [MethodImpl(Jit.Stage)]
    public readonly void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        rows.Input(0, out T v, out T hx, out T hy, out T mx);
        T my = rows.Input(4), twist = rows.Input(5), most = 0, mostMirrored = 0;

        // The compiler would copy an argument that is read only at every use.
        TRows own = rows;
        for (int at = 0, end = cuts * SixVector.Count; at < end; at += SixVector.Count)
        {
            T down = v * own.Table(at), round = twist * own.Table(at + 5);
            T alongX = T.MulAdd(hx, own.Table(at + 1), my * own.Table(at + 4));
            T alongY = T.MulAdd(hy, own.Table(at + 2), mx * own.Table(at + 3));
            T even = down + round, odd = down - round;
            if (reverses != 0)
            {
                even = T.Abs(even);
                odd = T.Abs(odd);
            }

            most = T.Max(most, even + T.Abs(alongX + alongY));
            mostMirrored = T.Max(mostMirrored, odd + T.Abs(alongX - alongY));
        }

        rows.Output(0, 1 / T.Max(most, mostMirrored));
    }
}
