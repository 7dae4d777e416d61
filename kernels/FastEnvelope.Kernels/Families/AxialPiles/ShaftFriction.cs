using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.AxialPiles;

/// <summary>
/// The integral of the unit shaft friction in clay down to each row's depth. Murff (2012), equation 71, with API's rule:
/// α = 0.5·ψ^−0.5 for ψ = su/σ'v up to 1, and 0.5·ψ^−0.25 above, and at most 1.
/// </summary>
internal readonly struct ShaftFriction(int pieces, int stressIsLimit) : IRowFormula
{
    private const int Width = 6;

    public int InputWidth => 1;

    public int ExtraWidth => 0;

    public int OutputWidth => 1;

    public int Grain => 256;

    /// <summary>
    /// Cuts layers into pieces on which the friction is smooth: at the rule's kinks, and ever finer towards a root of su or σ'v.
    /// </summary>
    /// <param name="layers">From the surface down.</param>
    /// <param name="stressIsLimit">Whether the friction is just the lesser of su and each layer's stress.</param>
    public static (ShaftFriction Formula, double[] Table) For(IEnumerable<ShaftLayer> layers, bool stressIsLimit)
    {
        List<double> table = [];
        foreach (ShaftLayer layer in layers)
        {
            (_, double thickness, double su, double k, double stress, double weight) = layer;
            double Crossing(double psi) => ((psi * stress) - su) / (k - (psi * weight));
            IEnumerable<double> Halvings(double value, double slope) => Enumerable.Range(1, 40).Select(
                i => (Math.ScaleB(Math.Max(value, value + (slope * thickness)), -i) - value) / slope);
            double[] cuts =
                [0, .. Halvings(su, k).Concat(Halvings(stress, weight)).Append(Crossing(1)).Append(Crossing(0.25))
                    .Where(cut => cut > 0 && cut < thickness).Order(), thickness];
            foreach (ShaftLayer piece in cuts.Zip(cuts[1..], layer.Between))
            {
                table.AddRange(piece.Top, piece.Thickness, piece.Su, piece.SuGradient, piece.Stress, piece.StressGradient);
            }
        }

        return (new(table.Count / Width, stressIsLimit ? 1 : 0), [.. table]);
    }

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T depth = rows.Input(0);
        T total = 0;
        for (int at = 0; at < pieces * Width; at += Width)
        {
            T within = LaneMath.Clamp(depth - rows.Table(at), 0, rows.Table(at + 1));
            for (int point = 0; point < GaussEight.Points; point++)
            {
                T below = within * GaussEight.Node(point);
                T su = T.Max(T.Linear(below, rows.Table(at + 2), rows.Table(at + 3)), 0);
                T limit = T.Linear(below, rows.Table(at + 4), rows.Table(at + 5));
                if (stressIsLimit == 0)
                {
                    T mean = T.Sqrt(su * limit);
                    limit = T.Max(mean, T.Sqrt(su * mean)) * 0.5;
                }

                total = T.MulAdd(T.Min(limit, su), within * GaussEight.Weight(point), total);
            }
        }

        rows.Output(0, total);
    }
}

/// <summary>A length of shaft on which su and σ'v are linear. Values are those at its top.</summary>
internal readonly record struct ShaftLayer(
    double Top, double Thickness, double Su, double SuGradient, double Stress, double StressGradient)
{
    /// <summary>The part between two distances below its top.</summary>
    public ShaftLayer Between(double from, double to) =>
        new(Top + from, to - from, Su + (SuGradient * from), SuGradient, Stress + (StressGradient * from), StressGradient);
}
