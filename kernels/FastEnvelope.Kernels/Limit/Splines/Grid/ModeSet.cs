using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>The shapes along x by which one variable's modes add to a component's coefficients.</summary>
internal sealed record ModeShape(int Variable, int Component, Matrix X);

/// <summary>
/// The modes in plan that share one symmetry, and so are solved apart from the rest. Each is a shape along y times one along x.
/// A variable's amplitudes are a matrix with a row for each mode in depth, and a column for each mode in plan.
/// </summary>
/// <param name="Y">For each component, its coefficients in each shape along y.</param>
/// <param name="Shapes">The same along x.</param>
internal sealed record ModeSet(Matrix[] Y, ModeShape[] Shapes)
{
    public int Rows => Y[0].Columns;

    public int Columns => Shapes[0].X.Columns;

    public int Count => Rows * Columns;

    /// <summary>The product of a row of numbers for the shapes along y and one for those along x.</summary>
    public static Matrix Product(Matrix alongY, Matrix alongX) =>
        (alongY.Transposed() * alongX).Reshaped(alongY.Columns * alongX.Columns);

    /// <summary>Adds the coefficients of some amplitudes to a field, whose missing components are made.</summary>
    public void AddTo(Matrix?[] field, Matrix[] amplitudes, Matrix[] depthModes)
    {
        foreach ((int variable, int component, Matrix x) in Shapes)
        {
            Matrix levels = (depthModes[variable] * amplitudes[variable]).Reshaped(Columns) * x.Transposed();
            Matrix rows = Regrouped(levels, Rows);
            (field[component] ??= new(Y[component].Rows, rows.Columns)).AddProduct(Y[component], rows);
        }
    }

    /// <summary>The transpose of <see cref="AddTo"/>, which takes forces on coefficients to forces on modes.</summary>
    public Matrix[] Gather(Matrix[] forces, Matrix[] depthModes)
    {
        Matrix[] gathered = Array.ConvertAll(depthModes, modes => new Matrix(modes.Columns, Count));
        foreach ((int variable, int component, Matrix x) in Shapes)
        {
            Matrix rows = (Y[component].Transposed() * forces[component]).Reshaped(x.Rows) * x;
            gathered[variable].AddProduct(depthModes[variable].Transposed(), Regrouped(rows, depthModes[variable].Rows));
        }

        return gathered;
    }

    /// <summary>Rows that are numbered by (i, j), as a row for each j that holds every i in turn.</summary>
    private static Matrix Regrouped(Matrix rows, int count)
    {
        Matrix regrouped = new(count, rows.Values.Length / count);
        for (int row = 0; row < rows.Rows; row++)
        {
            rows.Row(row).CopyTo(regrouped.Row(row % count)[(row / count * rows.Columns)..]);
        }

        return regrouped;
    }
}
