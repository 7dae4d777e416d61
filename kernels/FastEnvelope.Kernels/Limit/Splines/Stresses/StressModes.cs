using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>The algebra of a stress's modes, with the factors laid out as <see cref="ModeStage"/> takes them.</summary>
internal static class StressModes
{
    /// <summary>By order: the spline's coefficients in each mode that can be a stress.</summary>
    public static Matrix[] Shapes(StressAxis axis, ChainMode[] chain) =>
    [
        ModeChain.Gathered(chain.Select(mode => mode.IsScalarAStress ? mode.Scalar : null), axis.Splines[0].Count),
        ModeChain.Gathered(chain.Select(mode => mode.IsVectorAStress ? mode.Vector : null), axis.Splines[1].Count),
        ModeChain.Gathered(chain.Select(mode => mode.Tensor), axis.Splines[2].Count),
    ];

    /// <summary>For the equations of order 0 and 1: how much of each mode there is in each function, row by row.</summary>
    public static Matrix[] Coordinates(StressAxis axis, ChainMode[] chain) =>
        [.. Enumerable.Range(0, 2).Select(order => Coordinates(
        ModeChain.Gathered(chain.Select(mode => order == 0 ? mode.Scalar : mode.Vector), axis.Slopes[order].Rows),
        Array.ConvertAll(axis.Forces(order), force => force.Size)))];

    /// <summary>The same for any basis, whose rows have these sizes.</summary>
    public static Matrix Coordinates(Matrix basis, double[] sizes) =>
        Factorise.Coordinates(basis.ScaleRows(at => Math.Sqrt(sizes[at]))).Transposed().ScaleRows(at => Math.Sqrt(sizes[at]));

    /// <summary>
    /// Writes each mode's equations as L·Q, by Gram and Schmidt. One that adds nothing to the others is left out.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static Matrix[] Factors(ModeEquations[] plan, ChainMode[] depth, bool lastIsImposed)
    {
        Matrix[] factors = [.. Enumerable.Range(0, ModeStage.StressFactors).Select(_ => new Matrix(depth.Length, plan.Length))];

        // Each row has its six variables, and then what it is made of.
        Span<double> rows = stackalloc double[27];
        for (int z = 0; z < depth.Length; z++)
        {
            for (int mode = 0; mode < plan.Length; mode++)
            {
                rows.Clear();
                Write(rows, plan[mode], depth[z], lastIsImposed && z == depth.Length - 1);
                for (int row = 0, inverse = 18; row < 3; row++)
                {
                    Span<double> own = rows.Slice(9 * row, 9);
                    own[6 + row] = 1;
                    double before = Factorise.Length(own[..6]);
                    for (int pass = 0; pass < 2 * row; pass++)
                    {
                        Span<double> other = rows.Slice(9 * (pass % row), 9);
                        double overlap = 0;
                        for (int at = 0; at < 6; at++)
                        {
                            overlap += own[at] * other[at];
                        }

                        Matrix.AddScaled(own, other, -overlap);
                    }

                    double after = Factorise.Length(own[..6]), scale = after > 1e-10 * before ? 1 / after : 0;
                    for (int at = 0; at <= 6 + row; at++)
                    {
                        factors[at < 6 ? (3 * at) + row : inverse++][z, mode] = own[at] *= scale;
                    }
                }
            }
        }

        return factors;
    }

    /// <summary>
    /// The response in one equation to a force in another. Equations 0 to 2 are those of equilibrium, and 3 to 7 hold the first
    /// five variables. With H = L⁻ᵀ·Q, the responses are [H·Hᵀ, −H; −Hᵀ, Qᵀ·Q − I].
    /// </summary>
    public static Matrix Response(Matrix[] factors, int first, int second)
    {
        Matrix sum = Sum(3, row => (Column(factors, row, first), Column(factors, row, second)));
        return first > 2 && first == second ? sum.Add(Matrix.Of(sum.Rows, sum.Columns, (_, _) => -1)) : sum;
    }

    /// <summary>What a stress leaves in each of those equations.</summary>
    public static Matrix[] Residuals(Matrix[] factors, Matrix[] stress)
    {
        Matrix[] amounts = Amounts(factors, stress);
        return [.. Enumerable.Range(0, ModeStage.HeldEquations).Select(equation =>
        {
            Matrix sum = Sum(3, row => (Column(factors, row, equation), amounts[row]));
            return equation > 2 ? sum.Add(stress[equation - 3]) : sum;
        })];
    }

    /// <summary>
    /// The stress nearest to another that is in equilibrium with the first three forces, once the others are added to it.
    /// </summary>
    public static Matrix[] Nearest(Matrix[] factors, Matrix[] stress, Matrix[] forces)
    {
        stress = [.. stress.Select((variable, at) => at < 5 ? variable + forces[at + 3] : variable.Copy())];
        Matrix[] amounts = [.. Amounts(factors, stress).Select((amount, row) =>
            Sum(3, at => (Column(factors, row, at), forces[at])).Add(amount, -1))];
        return [.. stress.Select((variable, at) => variable.Add(Sum(3, row => (factors[(3 * at) + row], amounts[row]))))];
    }

    private static Matrix[] Amounts(Matrix[] factors, Matrix[] stress) =>
        [.. Enumerable.Range(0, 3).Select(row => Sum(6, variable => (factors[(3 * variable) + row], stress[variable])))];

    /// <summary>An entry of [1/L, −Q].</summary>
    private static Matrix Column(Matrix[] factors, int row, int equation) =>
        equation > 2 ? -1 * factors[(3 * (equation - 3)) + row]
        : equation > row ? 0 * factors[0]
        : factors[18 + (row * (row + 1) / 2) + equation];

    private static Matrix Sum(int count, Func<int, (Matrix Left, Matrix Right)> term) => Enumerable.Range(0, count).Select(term)
        .Aggregate((Matrix?)null, (sum, pair) => (sum ?? new(pair.Left.Rows, pair.Left.Columns)).AddEach(pair.Left, pair.Right))!;

    [MethodImpl(Jit.Inline)]
    private static void Write(Span<double> rows, ModeEquations plan, ChainMode depth, bool isImposed)
    {
        for (int variable = 0; variable < 3 && depth.IsScalarAStress; variable++)
        {
            double scale = plan.Present[variable] ? StressSpace.Scale(variable) : 0;
            rows[9 * variable + variable] = isImposed ? scale : 0;
            for (int row = 0; row < 2 && !isImposed; row++)
            {
                rows[(9 * row) + variable] = plan.Horizontal[(3 * row) + variable] * scale;
            }
        }

        for (int row = 0; row < 2 && depth.IsVectorAStress; row++)
        {
            double scale = plan.Present[3 + row] ? StressSpace.Scale(3) : 0;
            (rows[(9 * row) + 3 + row], rows[18 + 3 + row]) = (depth.ToScalar * scale, plan.Vertical[row] * scale);
        }

        rows[18 + 5] = plan.Present[5] ? depth.ToVector : 0;
    }
}
