using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.LateralPiles;

/// <summary>The wedge of soil in front of a pile, for unit width and one side.</summary>
internal interface IWedge
{
    /// <summary>The bearing factor of the flow round the pile below it.</summary>
    double FlowFactor { get; }

    /// <summary>The least dissipation over the wedge's two shape parameters, which start as a guess.</summary>
    T Least<T, TRows>(in TRows rows, in WedgeMotion<T> motion, ref T first, ref T second)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>;
}

/// <summary>The pile moves at Speed − Turn·z, which is not below zero down to the wedge's depth.</summary>
internal struct WedgeMotion<T>
    where T : unmanaged, ILane<T>
{
    public T Speed;
    public T Turn;
    public T Depth;

    /// <summary>The moments of the strength over that depth.</summary>
    public Octet<T> Strength;
}

/// <summary>Where a laterally loaded pile's data lies.</summary>
internal static class LateralTable
{
    /// <summary>Where the layers of effective stress start.</summary>
    public const int StressAt = 0;

    /// <summary>The coefficients of the polynomial that is 1 at one Gauss point and 0 at the others, for each point.</summary>
    public const int Lagrange = 1;
    public const int Strength = Lagrange + (GaussEight.Points * GaussEight.Points);

    /// <summary>
    /// A row is the speed, the turn, the length that moves, the wedge's depth, and a guess at its two parameters.
    /// </summary>
    public const int InputWidth = 6;

    /// <summary>A result is the dissipation, the wedge's share of it, and the two parameters.</summary>
    public const int OutputWidth = 4;

    private static readonly double[] Bases = [.. Enumerable.Range(0, GaussEight.Points).SelectMany(Basis)];

    public static double[] Build(double[] strength, double[] stress) =>
        [Strength + strength.Length, .. Bases, .. strength, .. stress];

    private static double[] Basis(int point) => Enumerable.Range(0, GaussEight.Points).Where(other => other != point).Aggregate(
        new double[] { 1 },
        (product, other) =>
        [
            .. product.Append(0).Zip(
                product.Prepend(0), (same, lower) =>
                    (lower - (same * GaussEight.Node(other))) / (GaussEight.Node(point) - GaussEight.Node(other))),
        ]);
}

/// <summary>
/// A wedge near the surface over soil that flows round the pile. Murff (2012), §4.3. With no gap behind the pile there is a
/// wedge on each side, and their weights cancel.
/// </summary>
internal readonly struct LateralPile<TWedge>(TWedge wedge, int hasGap) : IRowFormula
    where TWedge : unmanaged, IWedge
{
    private readonly TWedge wedge = wedge;

    public static bool PairsVectors => true;

    public int InputWidth => LateralTable.InputWidth;

    public int ExtraWidth => 0;

    public int OutputWidth => LateralTable.OutputWidth;

    public int Grain => 256;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TRows>(in TRows rows)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        ref WedgeMotion<T> motion = ref T.Align(out Padded<WedgeMotion<T>> room);
        rows.Input(0, out motion.Speed, out motion.Turn, out T reach, out motion.Depth);
        motion.Depth = T.Max(motion.Depth, 1e-30);
        Layers.Moments(rows, LateralTable.Strength, motion.Depth, out motion.Strength);
        T first = rows.Input(4);
        T second = rows.Input(5);
        T shallow = wedge.Least(rows, motion, ref first, ref second);
        shallow += hasGap == 0 ? shallow : Work(rows, Scalar.Whole(rows.Table(LateralTable.StressAt)), motion, motion.Depth);

        // Equations 96 to 98: the speed changes sign at the centre of rotation.
        T centre = T.Select(motion.Turn * reach > motion.Speed, motion.Speed / T.Max(motion.Turn, 1e-100), reach);
        T toCentre = Work(rows, LateralTable.Strength, motion, centre);
        T deep = toCentre - Work(rows, LateralTable.Strength, motion, motion.Depth)
            + (toCentre - Work(rows, LateralTable.Strength, motion, reach));
        rows.Output(T.MulAdd(deep, wedge.FlowFactor, shallow), shallow, first, second);
    }

    /// <summary>The integral of a profile times the pile's velocity, from the surface to a depth.</summary>
    [MethodImpl(Jit.Stage)]
    private static T Work<T, TRows>(in TRows rows, int profile, in WedgeMotion<T> motion, T depth)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Layers.Integrate(rows, profile, depth, out T total, out T moment);
        return (motion.Speed * total) - (motion.Turn * moment);
    }
}
