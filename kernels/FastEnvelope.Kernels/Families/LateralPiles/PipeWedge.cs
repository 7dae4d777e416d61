using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.LateralPiles;

/// <summary>
/// The best <see cref="ConeField"/> of a given depth, over Randolph and Houlsby's flow round a pipe. Its parameters are the
/// exponent α, and the logarithm of the cone's spread, (r0 − R)/z0, of Murff (2012), equations 99 and 100.
/// </summary>
/// <param name="adhesion">The share of the soil's strength that the pile's face has.</param>
/// <param name="isTresca">1 for Tresca's criterion, and 0 for von Mises'.</param>
/// <param name="steps">The most Newton steps. With none, the guess is evaluated as it is.</param>
internal readonly struct PipeWedge(double adhesion, int isTresca, int steps) : IWedge
{
    private const double Spacing = 2e-3;
    private const double Enough = 2e-8;

    private readonly double flowFactor = Flow(Math.Asin(adhesion));

    public double FlowFactor => flowFactor;

    [MethodImpl(Jit.Stage)]
    public T Least<T, TRows>(in TRows rows, in WedgeMotion<T> motion, ref T first, ref T second)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T least = 1e300;
        T radius = 0.7;
        T active = radius > 0;
        Step<T> step = default;
        Stencil<T> costs = default;

        // A loop keeps one copy of the field in a GPU's code. Each step tries a point, and then samples five round the best.
        for (int turn = 0; turn <= 6 * steps && T.Any(active); turn++)
        {
            int point = turn % 6;
            T x = first + (point == 0 ? step.X : point == 1 || point == 5 ? Spacing : point == 2 ? -Spacing : 0.0);
            T y = second + (point == 0 ? step.Y : point == 3 || point == 5 ? Spacing : point == 4 ? -Spacing : 0.0);
            T cost = ConeField.Dissipation(rows, motion, x, LaneMath.Exp(y), adhesion, isTresca);
            if (point == 0)
            {
                T better = active & (cost < least);

                // A Newton step leaves about the square of its misfit over its gain.
                T misfit = T.Min(T.Abs(least - cost - step.Gain), 1e100);
                T isLong = T.Max(T.Abs(step.X), T.Abs(step.Y)) > 0.03;
                active &= ~better | isLong | (misfit * misfit > step.Gain * cost * (Enough / 4));
                radius = T.Select(better, radius, T.Max(T.Abs(step.X), T.Abs(step.Y)) * 0.3);
                least = T.Select(better, cost, least);
                first = T.Select(better, x, first);
                second = T.Select(better, y, second);
            }

            costs.Push(least - cost);
            if (point == 5)
            {
                Plan(costs, first, second, radius, out step);
                active &= step.Gain > least * Enough;
            }
        }

        return least;
    }

    private static double Flow(double angle) =>
        Math.PI + (2 * angle) + (2 * Math.Cos(angle)) + (4 * (Math.Cos(angle / 2) + Math.Sin(angle / 2)));

    [MethodImpl(Jit.Stage)]
    private static void Plan<T>(in Stencil<T> gains, T first, T second, T radius, out Step<T> step)
        where T : unmanaged, ILane<T>
    {
        QuadraticModel<T> model;
        model.SlopeX = (gains.Right - gains.Left) * (0.5 / Spacing);
        model.SlopeY = (gains.Up - gains.Down) * (0.5 / Spacing);
        model.BendX = (gains.Right + gains.Left) * (-1 / (Spacing * Spacing));
        model.BendY = (gains.Up + gains.Down) * (-1 / (Spacing * Spacing));
        model.Twist = (gains.Both - gains.Right - gains.Up) * (1 / (Spacing * Spacing));
        Rectangle<T> bounds;
        bounds.LowX = T.Max(-2 - first, -radius * 2);
        bounds.HighX = T.Min(6 - first, radius * 2);
        bounds.LowY = T.Max(-5 - second, -radius);
        bounds.HighY = T.Min(2 - second, radius);
        model.Maximise(bounds, out step);
    }

    /// <summary>The last five samples.</summary>
    private struct Stencil<T>
    {
        public T Right;
        public T Left;
        public T Up;
        public T Down;
        public T Both;

        [MethodImpl(Jit.Inline)]
        public void Push(T sample)
        {
            Right = Left;
            Left = Up;
            Up = Down;
            Down = Both;
            Both = sample;
        }
    }
}
