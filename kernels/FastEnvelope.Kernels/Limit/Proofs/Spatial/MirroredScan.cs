using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The upper bound on each load of six components, with nothing held. The table has a row for each cut: its motion over its
/// dissipation. Mirroring in x changes the sign of the work of Hx and My, mirroring in y that of Hy and Mx, and either that of T.
/// So the most work over a cut's four images, or eight if it can be reversed, comes from four sums. A footing that
/// lacks either mirror has a row for each image instead.
/// </summary>
internal struct MirroredScan : IRowFormula
{
    private int cuts;

    // Each is 1 if every row also holds reversed, or mirrored in both axes, and otherwise 0.
    private int reverses, mirrors;

    public readonly int InputWidth => SixVector.Count;

    public readonly int ExtraWidth => 0;

    public readonly int OutputWidth => 1;

    public readonly int Grain => 256;

    /// <summary>The formula and its table, for loads in the caller's units.</summary>
    /// <param name="cuts">Each stands for all of its images.</param>
    /// <param name="symmetry">The images of each.</param>
    /// <param name="atRest">The load under which the ground is at rest, which does not reverse.</param>
    /// <param name="toCaller">Takes a motion to the one on which the caller's loads work.</param>
    /// <param name="sharesAxes">Whether the caller's axes are the footing's own, so that its mirrors are theirs.</param>
    public static (MirroredScan Formula, double[] Table) Of(
        Cut[] cuts, Symmetry symmetry, SixVector atRest, Func<SixVector, SixVector> toCaller, bool sharesAxes)
    {
        bool mirrors = symmetry.MirrorsX && symmetry.MirrorsY && sharesAxes;
        bool reverses = mirrors && symmetry.Reverses && atRest == default;
        double[] table =
        [
            .. from cut in cuts.Distinct()
               from image in symmetry.Images
               where !mirrors || (image is { SignX: 1, SignY: 1 } && (image.Sense == 1 || !reverses))
               let motion = image.Of(cut.Motion)
               let room = Math.Max(cut.Dissipation + motion.Dot(atRest), 1e-12 * motion.Largest)
               from part in (toCaller(motion) * (1 / room)).ToArray()
               select part,
        ];
        return (new() { cuts = table.Length / SixVector.Count, reverses = reverses ? 1 : 0, mirrors = mirrors ? 1 : 0 }, table);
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
        for (int at = 0, end = (1 - mirrors) * cuts * SixVector.Count; at < end; at += SixVector.Count)
        {
            T forces = T.MulAdd(v, own.Table(at), T.MulAdd(hx, own.Table(at + 1), hy * own.Table(at + 2)));
            T moments = T.MulAdd(mx, own.Table(at + 3), T.MulAdd(my, own.Table(at + 4), twist * own.Table(at + 5)));
            most = T.Max(most, forces + moments);
        }

        for (int at = 0, end = mirrors * cuts * SixVector.Count; at < end; at += SixVector.Count)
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
