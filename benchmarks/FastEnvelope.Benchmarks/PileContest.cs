using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FastEnvelope.Benchmarks;

/// <summary>Murff and Hamilton's wedge beside the same quadrature in plain C#, alone and under Math.NET's Nelder-Mead.</summary>
internal sealed class PileContest : Contest
{
    private const int Candidates = 20_000;
    private const int Depths = 50;
    private const double Length = 10;
    private const double Adhesion = 0.5;

    private static readonly PipePile Pile = new(1, Length, new(1), new() { Adhesion = Adhesion });

    public override string Name => "piles";

    protected override void Round()
    {
        Random random = new(1);
        double[] rows = [.. Enumerable.Range(0, Candidates).SelectMany(
            _ => new[] { 1, 0.1 * random.NextDouble(), Length, 0.1 + (6 * random.NextDouble()), random.NextDouble(),
                random.NextDouble() - 0.8 })];
        (double[] ours, double[] theirs) = (new double[4 * Candidates], new double[Candidates]);
        Launcher launcher = Hardware.OpenProcessor(OneThread.Backend, 1);
        double[] table = Pile.Wedges(launcher).Table;
        Time("cone", Candidates, () => launcher.Run(Pile.Kernel(0), new Job { Table = table, Input = rows, Output = ours }));
        Time("scalar cone", Candidates, () =>
        {
            for (int i = 0; i < Candidates; i++)
            {
                theirs[i] = Cone(rows[(6 * i) + 1], rows[(6 * i) + 3], rows[(6 * i) + 4], Math.Exp(rows[(6 * i) + 5]));
            }
        });
        RequireSame(theirs, ours.Where((_, i) => i % 4 == 1), 1e-9);

        (ResistanceProfile? profile, double[] capacities) = (null, []);
        Time("profile", 1, () => profile = OneThread.Resistance(Pile, Depths), 20);
        Time("simplex", 1, () => capacities = Capacities());
        RequireSame(capacities, Enumerable.Range(1, Depths)
            .Select(n => profile!.Slices.Take(n).Sum(slice => slice.Resistance) * Length / Depths), 1e-5, 0.9);
    }

    protected override void Print()
    {
        Row("pipe pile: a wedge", "cone", "scalar cone", "scalar");
        Row("an Np profile of 50 depths", "profile", "simplex", "Math.NET");
    }

    /// <summary>Each length starts from the answer for the one before.</summary>
    private static double[] Capacities()
    {
        double flow = Math.PI + (Math.PI / 3) + Math.Sqrt(3) + (2 * Math.Sqrt(6));
        Vector<double> start = Vector<double>.Build.Dense([0.6, -0.2, 0.1]);
        return [.. Enumerable.Range(1, Depths).Select(i =>
        {
            double length = Length * i / Depths;
            MinimizationResult found = NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(at => (length * Math.Pow(Math.Cos(at[2]), 2)) is var depth
                    ? Cone(0, depth, at[0], Math.Exp(at[1])) + (flow * (length - depth))
                    : 0),
                start,
                Vector<double>.Build.Dense(3, 0.1),
                1e-6);
            start = found.MinimizingPoint;
            return found.FunctionInfoAtMinimum.Value;
        })];
    }

    private static double Cone(double turn, double depth, double exponent, double spread)
    {
        (double total, double slope, double rest) = (0, 1 / spread, 1 - exponent);
        for (int i = 0; i < GaussEight.Points; i++)
        {
            double z = depth * GaussEight.Node(i), speed = 1 - (turn * z), span = Math.Log(1 + (2 * (depth - z) * spread)),
            sum = 0;
            for (int j = 0; j < GaussFive.Points; j++)
            {
                double s = span * GaussFive.Node(j), r = 0.5 * Math.Exp(s), cone = depth - ((r - 0.5) * slope);
                double spreading = (cone - z) * (1 - (turn * (cone + z) / 2)) / r, rise = slope * (1 - (turn * cone)),
                lift = (rest * spreading) - rise;
                double shear = (turn * r * (1 + (slope * slope))) + (rest * (rise + spreading)) + (exponent * lift);
                sum += HalfEllipse(
                    (4 * speed * speed * (1 - (exponent * rest))) + (shear * shear), (speed * speed) + (lift * lift))
                    * Math.Exp(rest * s) * 0.5 * GaussFive.Weight(j);
            }

            double atFace = (rest * 2 * (depth - z) * (1 - (turn * (depth + z) / 2))) - (slope * (1 - (turn * depth)));
            total += GaussEight.Weight(i)
                * ((sum * span) + (speed * Math.Exp(rest * span) * (spread + slope))
                    + (Adhesion * 0.5 * HalfEllipse(atFace * atFace, speed * speed)));
        }

        return total * depth;
    }

    private static double HalfEllipse(double a, double b)
    {
        double product = Math.Sqrt(a * b), sum = a + b + (2 * product), skew = 1 - (4 * product / sum);
        return Math.Sqrt(sum) * (1 + (3 * skew / (10 + Math.Sqrt(4 - (3 * skew))))) * (Math.PI / 2);
    }
}
