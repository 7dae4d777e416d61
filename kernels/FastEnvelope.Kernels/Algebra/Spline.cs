namespace FastEnvelope.Kernels.Algebra;

/// <summary>
/// The B-splines of one degree on a row of cells. They are never negative and add up to 1, so a spline lies within the convex
/// hull of its coefficients. With no continuity between cells, they are each cell's Bernstein polynomials.
/// </summary>
internal sealed class Spline
{
    private readonly double[] knots;
    private readonly int[] firstInCell;
    private readonly double[][][] pieces;

    /// <param name="nodes">The cells' ends, rising.</param>
    /// <param name="degree">The degree.</param>
    /// <param name="continuity">How many derivatives are continuous at an inner node. Below 0, the value may jump.</param>
    public Spline(double[] nodes, int degree, Func<int, int> continuity)
    {
        (Nodes, Degree, firstInCell) = (nodes, degree, new int[nodes.Length - 1]);
        List<double> all = [];
        for (int node = 0; node < nodes.Length; node++)
        {
            bool isEnd = node == 0 || node == Cells;
            all.AddRange(Enumerable.Repeat(nodes[node], degree - (isEnd ? -1 : Math.Max(continuity(node), -1))));
            if (node < Cells)
            {
                firstInCell[node] = all.Count - degree - 1;
            }
        }

        knots = [.. all];
        pieces = [.. Enumerable.Range(0, Cells).Select(PiecesIn)];
    }

    public double[] Nodes { get; }

    public int Degree { get; }

    /// <summary>The nodes, each as often as the spline loses a degree of smoothness there.</summary>
    public IReadOnlyList<double> Knots => knots;

    public int Count => knots.Length - Degree - 1;

    public int Cells => Nodes.Length - 1;

    /// <summary>
    /// A space that holds this one, with each cell in equal parts. The pieces of a cell join as smoothly as they can, so each
    /// part adds only one coefficient. The hull of the coefficients closes on the spline as the square of the parts.
    /// </summary>
    public Spline Divided(int parts) => new(
        [
            .. Enumerable.Range(0, Cells * parts)
                .Select(at => double.Lerp(Nodes[at / parts], Nodes[(at / parts) + 1], at % parts / (double)parts)),
            Nodes[^1],
        ],
        Degree,
        node => node % parts > 0 ? Degree - 1 : ContinuityAt(node / parts));

    /// <summary>
    /// The least space that holds x^Power times a derivative of each of some splines, and that may jump at some nodes.
    /// </summary>
    public static Spline Holding((Spline Spline, int Derivative, int Power)[] parts, double[] jumpsAt)
    {
        double[] nodes = parts[0].Spline.Nodes;
        if (!Array.TrueForAll(parts, part => part.Spline.Nodes.SequenceEqual(nodes)))
        {
            throw new ArgumentException("The splines along one axis must share their nodes.", nameof(parts));
        }

        return new(
            nodes,
            parts.Max(part => part.Spline.Degree - part.Derivative + part.Power),
            node => jumpsAt.Contains(nodes[node]) ? -1 : parts.Min(part => part.Spline.ContinuityAt(node) - part.Derivative));
    }

    /// <summary>How many derivatives are continuous at an inner node. It is -1 where the value may jump.</summary>
    public int ContinuityAt(int node) => Before(node) - After(node);

    /// <summary>A function within one cell, by the share of the way across that cell.</summary>
    public Func<double, double> Within(int cell, int function) =>
        share => ValueOf(pieces[cell][function - firstInCell[cell]], share);

    public double From(int function) => knots[function];

    public double To(int function) => knots[function + Degree + 1];

    /// <summary>The coefficient of a function in the spline that is x itself.</summary>
    public double Place(int function) => knots[function + 1] == knots[function + Degree]
        ? knots[function + 1]
        : knots.Skip(function + 1).Take(Degree).Average();

    /// <summary>The same for the spline that is x².</summary>
    public double PlaceSquared(int function) => Blossom([0, 0, 1], knots.AsSpan(function + 1, Degree), 0, 1);

    public double Integral(int function) => (To(function) - From(function)) / (Degree + 1);

    /// <summary>
    /// Each function's integral with x^power, for nodes from 0 up. It means nothing for one that leaves a pole at 0.
    /// </summary>
    public double[] Integrals(int power)
    {
        double[] sums = new double[Count];
        for (int cell = 0; cell < Cells; cell++)
        {
            double[] moments = Moments(Nodes[cell], Nodes[cell + 1], power);
            for (int local = 0; local <= Degree; local++)
            {
                sums[firstInCell[cell] + local] += Matrix.Dot(pieces[cell][local], moments);
            }
        }

        return sums;
    }

    public double Centroid(int function) => knots.Skip(function).Take(Degree + 2).Average();

    public IEnumerable<int> CellsUnder(int function) =>
        Enumerable.Range(NodeAt(From(function)), NodeAt(To(function)) - NodeAt(From(function)));

    /// <summary>The number of the node at a place, which is negative if there is none.</summary>
    public int NodeAt(double place) => Array.BinarySearch(Nodes, place);

    /// <summary>The function that is 1 just before a node at which this spline is not smooth, or -1 at the first node.</summary>
    public int Before(int node) => node == 0 ? -1 : firstInCell[node - 1] + Degree;

    /// <summary>The same just after a node, or -1 at the last.</summary>
    public int After(int node) => node == Cells ? -1 : firstInCell[node];

    /// <summary>The row that picks one coefficient, or none for -1.</summary>
    public Matrix Pick(int function) => Matrix.Of(1, Count, (_, at) => at == function ? 1 : 0);

    /// <summary>The row that gives the value after a node less that before it. Beyond the ends the value is zero.</summary>
    public Matrix Jump(int node) => Pick(After(node)) - Pick(Before(node));

    /// <summary>The row that gives the value, or a derivative, at a share of the way across a cell.</summary>
    public Matrix At(int cell, double share, int derivative = 0)
    {
        Matrix row = new(1, Count);
        for (int local = 0; local <= Degree; local++)
        {
            row[0, firstInCell[cell] + local] = ValueOf(Piece(cell, local, derivative, 0), share);
        }

        return row;
    }

    /// <summary>The row that gives the value at a place, which is zero beyond the nodes.</summary>
    public Matrix At(double place) => Array.FindLastIndex(Nodes, node => node <= place) is >= 0 and int cell && cell < Cells
        ? At(cell, (place - Nodes[cell]) / Width(cell))
        : new(1, Count);

    /// <summary>
    /// The matrix from these coefficients to those of x^power times a derivative, in a space that holds that. Its nodes may be
    /// finer. Each coefficient is the polar form of one piece, at the other space's knots.
    /// </summary>
    public Matrix Into(Spline other, int derivative = 0, int power = 0)
    {
        Matrix map = new(other.Count, Count);
        for (int row = 0; row < other.Count; row++)
        {
            int widest = other.CellsUnder(row).MaxBy(cell => other.Nodes[cell + 1] - other.Nodes[cell]);
            int cell = Array.FindLastIndex(Nodes, node => node <= other.Nodes[widest]);
            double[] entries = new double[Degree + 1];
            for (int local = 0; local <= Degree; local++)
            {
                entries[local] = Blossom(
                    Piece(cell, local, derivative, power), other.knots.AsSpan(row + 1, other.Degree), Nodes[cell], Width(cell));
            }

            // What should be zero is made so, to keep the matrix banded.
            double nothing = 1e-12 * entries.Max(Math.Abs);
            map.Put(row, firstInCell[cell],
                Matrix.RowOf(Array.ConvertAll(entries, entry => Math.Abs(entry) > nothing ? entry : 0)));
        }

        return map;
    }

    /// <summary>The polar form: each power of s becomes the mean of the products of that many of the arguments.</summary>
    private static double Blossom(double[] polynomial, ReadOnlySpan<double> arguments, double origin, double unit)
    {
        Span<double> sums = stackalloc double[arguments.Length + 1];
        sums.Clear();
        sums[0] = 1;
        foreach (double argument in arguments)
        {
            for (int order = arguments.Length; order > 0; order--)
            {
                sums[order] += sums[order - 1] * (argument - origin) / unit;
            }
        }

        (double value, double choices) = (0, 1);
        for (int order = 0; order < polynomial.Length; choices *= (arguments.Length - order) / (order + 1.0), order++)
        {
            value += polynomial[order] * sums[order] / choices;
        }

        return value;
    }

    private static double ValueOf(double[] polynomial, double share)
    {
        double sum = 0;
        for (int order = polynomial.Length - 1; order >= 0; order--)
        {
            sum = (sum * share) + polynomial[order];
        }

        return sum;
    }

    private static double[] TimesLine(double[] polynomial, double constant, double slope) =>
        [.. polynomial.Append(0).Zip(polynomial.Prepend(0), (same, lower) => (same * constant) + (lower * slope))];

    /// <summary>
    /// ∫ sᵏ·x^power dx over a cell. Away from 0, Gauss's rule on panels that grow with x gives it to about 1e-11.
    /// </summary>
    private double[] Moments(double from, double to, int power)
    {
        const int Panels = 48;
        double[] moments = [.. Enumerable.Range(power + 1, Degree + 1).Select(order =>
            from == 0 && order > 0 ? Math.Pow(to, power + 1) / order : 0)];
        for (int panel = 0; from > 0 && panel < Panels; panel++)
        {
            double start = from * Math.Pow(to / from, (double)panel / Panels);
            double length = start * (Math.Pow(to / from, 1.0 / Panels) - 1);
            for (int point = -1; point <= 1; point++)
            {
                double x = start + (length * (0.5 + (point * Math.Sqrt(0.15))));
                double term = length * (point == 0 ? 8 : 5) / 18 * Math.Pow(x, power);
                for (int order = 0; order <= Degree; order++, term *= (x - from) / (to - from))
                {
                    moments[order] += term;
                }
            }
        }

        return moments;
    }

    private double Width(int cell) => Nodes[cell + 1] - Nodes[cell];

    /// <summary>A polynomial in the share s of the way across a cell, from its constant up.</summary>
    private double[] Piece(int cell, int local, int derivative, int power)
    {
        double[] polynomial = pieces[cell][local];
        for (int done = 0; done < derivative; done++)
        {
            polynomial = [.. polynomial.Skip(1).Select((c, order) => c * (order + 1) / Width(cell))];
        }

        for (int done = 0; done < power; done++)
        {
            polynomial = TimesLine(polynomial, Nodes[cell], Width(cell));
        }

        return polynomial;
    }

    /// <summary>Cox and de Boor's recurrence, on polynomials.</summary>
    private double[][] PiecesIn(int cell)
    {
        double[][] lower = [[1]];
        for (int degree = 1; degree <= Degree; degree++)
        {
            double[][] raised = [.. Enumerable.Range(0, degree + 1).Select(_ => new double[degree + 1])];
            for (int local = 0; local < degree; local++)
            {
                int first = firstInCell[cell] + Degree - degree + 1 + local;
                double span = knots[first + degree] - knots[first];
                (double start, double slope) = ((Nodes[cell] - knots[first]) / span, Width(cell) / span);
                Matrix.AddScaled(raised[local + 1], TimesLine(lower[local], start, slope), 1);
                Matrix.AddScaled(raised[local], TimesLine(lower[local], 1 - start, -slope), 1);
            }

            lower = raised;
        }

        return lower;
    }
}
