using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>A node that an axis must have.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Joint">How the field's pieces meet there.</param>
/// <param name="Finest">About the size of the cells beside it, or infinity if it needs no small ones.</param>
internal readonly record struct Landmark(double At, Joint Joint, double Finest = double.PositiveInfinity);

/// <summary>
/// How cells are shared out along an axis. Some grow in proportion to their distance from the footing's edges, where strain
/// rates have no limit. The rest follow the dissipation of a mechanism that was found on a coarser grid.
/// </summary>
/// <param name="PerFold">The cells in which that distance grows by the factor e.</param>
/// <param name="Following">The cells that follow the dissipation.</param>
/// <param name="Power">Their density goes as this power of the dissipation's.</param>
internal readonly record struct Grading(double PerFold, double Following, double Power)
{
    private const int Samples = 200;

    /// <summary>The same with both numbers of cells multiplied.</summary>
    public Grading At(double fineness) => new(PerFold * fineness, Following * fineness, Power);

    /// <summary>The nodes from the first landmark to the last.</summary>
    public (double At, Joint Joint)[] Nodes(Landmark[] marks, Spread spread)
    {
        double[][] places = [.. marks.Zip(marks.Skip(1), (from, to) => Enumerable.Range(0, Samples + 1)
            .Select(at => double.Lerp(
            from.At, to.At, Math.Pow(Math.Sin(Math.PI / 2 * Math.Pow(Math.Sin(Math.PI / 2 * at / Samples), 2)), 2))).ToArray())];

        double power = Power;
        double[][] follow = Array.ConvertAll(places, run => run.Zip(run.Skip(1), (from, to) =>
            (to - from) * Math.Pow((spread.Before(to) - spread.Before(from)) / Math.Max(to - from, 1e-300), power)).ToArray());
        (double perFold, double perShare) = (PerFold, Following / follow.Sum(run => run.Sum()));
        List<(double, Joint)> nodes = [(marks[0].At, marks[0].Joint)];
        foreach ((int stretch, double[] run) in places.Index())
        {
            Spread cells = new(Amounts());

            // A stress can be level beside each of two faces only if there are two cells between them.
            int least = marks[stretch].Joint == Joint.Face && marks[stretch + 1].Joint == Joint.Face ? 2 : 1;
            int count = Math.Max(least, (int)Math.Round(Amounts().Sum(part => part.Amount)));
            nodes.AddRange(Enumerable.Range(1, count - 1).Select(at => (cells.Reach((double)at / count), Joint.Smooth)));
            nodes.Add((marks[stretch + 1].At, marks[stretch + 1].Joint));

            IEnumerable<(double From, double To, double Amount)> Amounts() =>
                Enumerable.Range(0, Samples).Select(at => (run[at], run[at + 1],
                double.Hypot(
                    perShare * follow[stretch][at],
                    (run[at + 1] - run[at]) * perFold / marks.Min(mark =>
                        Math.Abs(((run[at] + run[at + 1]) / 2) - mark.At) + mark.Finest))));
        }

        return [.. nodes];
    }
}
