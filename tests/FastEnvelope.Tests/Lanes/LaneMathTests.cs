using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Lanes;

/// <summary>Holds each function to the range and the error that it states, at every width.</summary>
public sealed unsafe class LaneMathTests
{
    private const int Samples = 4000;

    private readonly Random random = new(1);

    private enum Function
    {
        Sin,
        Cos,
        SmallSin,
        SmallCos,
        Exp,
        ExpTail,
        Log,
        LogRatio,
        Acute,
        Angle,
        SineDeficit,
    }

    [Fact]
    public void SineAndCosineAreWithinTwoUlp()
    {
        double[] edges = [0, 1e-100, Math.PI / 4, Math.PI / 2, 3 * Math.PI / 4, Math.PI];
        double[][] angles = Rows(
            i => [Math.Clamp(i < 120 ? edges[i % 6] + Nudge(i / 6) : Math.PI * random.NextDouble(), 0, Math.PI)]);
        Hold(Function.Sin, 2, angles, row => Precise.Sin(row[0]));
        Hold(Function.Cos, 2, angles, row => Precise.Cos(row[0]));
        angles = Rows(_ => [double.DegreesToRadians((100 * random.NextDouble()) - 50)]);
        Hold(Function.SmallSin, 20, angles, row => Precise.Sin(row[0]));
        Hold(Function.SmallCos, 20, angles, row => Precise.Cos(row[0]));
    }

    [Fact]
    public void ExponentialIsWithinTwoUlp() => Hold(
        Function.Exp,
        2,
        Rows(i => [i < 3 ? (i - 1) * 700 : ((2 * random.NextDouble()) - 1) * (i % 2 == 0 ? 700 : 2)]),
        row => Precise.Exp(row[0]));

    [Fact]
    public void ExponentialsTailDoesNotCancel() => Hold(
        Function.ExpTail,
        40,
        Rows(i =>
            [((2 * random.NextDouble()) - 1) * (i % 3 == 0 ? 700 : i % 3 == 1 ? 1 : Math.Pow(10, -30 * random.NextDouble()))]),
        row => (Precise.Exp(row[0]) - 1 - row[0]) / row[0] / row[0]);

    [Fact]
    public void LogarithmsAreWithinThreeAndFiveUlp()
    {
        Hold(Function.Log, 3, Rows(i => [Math.Exp(((2 * random.NextDouble()) - 1) * (i % 2 == 0 ? 690 : 1))]),
            row => Precise.Log(row[0]));
        Hold(Function.LogRatio, 5, Rows(i => [Math.Exp(((2 * random.NextDouble()) - 1) * 45)]),
            row => Precise.Log((Precise)row[0] + 1) / row[0]);
    }

    [Fact]
    public void ArctangentIsWithinThreeUlp()
    {
        Hold(Function.Acute, 3, Rows(i => Point(i, Math.PI / 2)), row => Precise.Atan2(row[0], row[1]));
        double[][] axes = [[0, 1], [1, 0], [0, -1], [1, 1], [1, -1], [1e-150, 1e150], [1e150, -1e-150], [1e-150, 0]];
        Hold(Function.Angle, 3, Rows(i => i < axes.Length ? axes[i] : Point(i, Math.PI)), row => Precise.Atan2(row[0], row[1]));
        Hold(Function.Angle, 0, Rows(_ => [0, 0]), _ => 0);
    }

    [Theory]
    [InlineData(Math.PI / 8 * 0.999, 20)]
    [InlineData(Math.PI, 200)]
    public void SineDeficitDoesNotCancel(double greatest, double ulps)
    {
        double[][] rows = Rows(i =>
        {
            double angle = greatest * (i % 2 == 0 ? random.NextDouble() : Math.Pow(10, -99 * random.NextDouble()));
            (double y, double x) = Math.SinCos(angle);
            Precise exact = Precise.Atan2(y, x);
            return [y, x, Precise.Sin(exact).ToDouble(), (1 - Precise.Cos(exact)).ToDouble()];
        });
        Hold(Function.SineDeficit, ulps, rows, row => Precise.Atan2(row[0], row[1]) is var angle
            ? angle - Precise.Sin(angle)
            : 0);
    }

    private static double Nudge(int size) => size == 0 ? 0 : Math.Pow(-0.13, size);

    private static double[][] Rows(Func<int, double[]> row) => [.. Enumerable.Range(0, Samples).Select(row)];

    private static void Hold(Function function, double ulps, double[][] rows, Func<double[], Precise> exact)
    {
        double[][] widths =
            [Run<Lane64>(function, rows), Run<Lane128>(function, rows), Run<Lane256>(function, rows),
                Run<Lane512>(function, rows)];
        for (int i = 0; i < rows.Length; i++)
        {
            Precise expected = exact(rows[i]);
            foreach (double[] results in widths)
            {
                Check.AtMost(ulps, expected.UlpsTo(results[i]), $"{function}({string.Join(", ", rows[i])})");
            }
        }
    }

    private static double[] Run<T>(Function function, double[][] rows)
        where T : unmanaged, ILane<T>
    {
        double[] input = [.. rows.SelectMany(row => row.Concat([0.0, 0, 0]).Take(4))];
        double[] output = new double[input.Length];
        fixed (double* from = input, to = output)
        {
            for (int at = 0; at < input.Length; at += 4 * T.Count)
            {
                (T a, T b) = (T.Gather(from + at, 4), T.Gather(from + at + 1, 4));
                LaneMath.SinCos(a, out T sin, out T cos);
                LaneMath.SmallSinCos(a, out T smallSin, out T smallCos);
                T result = function switch
                {
                    Function.Sin => sin,
                    Function.Cos => cos,
                    Function.SmallSin => smallSin,
                    Function.SmallCos => smallCos,
                    Function.Exp => LaneMath.Exp(a),
                    Function.ExpTail => LaneMath.ExpTail(a),
                    Function.Log => LaneMath.Log(a),
                    Function.LogRatio => LaneMath.LogRatio(a),
                    Function.Acute => Arctangent<T>.Acute(a, b).Angle,
                    Function.Angle => Arctangent<T>.Of(a, b).Angle,
                    _ => Arctangent<T>.Of(a, b).SineDeficit(T.Gather(from + at + 2, 4), T.Gather(from + at + 3, 4)),
                };
                T.StoreRows(result, 0, 0, 0, to + at);
            }
        }

        return [.. output.Where((_, i) => i % 4 == 0)];
    }

    private double[] Point(int i, double greatestAngle)
    {
        double Size() => Math.Pow(10, (298 * random.NextDouble()) - 149);
        (double y, double x) = Math.SinCos(greatestAngle * random.NextDouble());
        double size = Size();
        return i % 4 == 0 ? [size, Math.CopySign(Size(), x)] : [y * size, x * size];
    }
}
