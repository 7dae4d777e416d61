using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// A <see cref="RadialChain"/> as the six variables of a <see cref="StressSpace"/>. The first three are the tensors of its three
/// kinds, the next two are the vectors of the first two kinds, and the last is the scalar.
/// </summary>
internal sealed class RadialModes
{
    private readonly RadialChain chain;

    // Each variable's modes, as the coefficients of a tensor, a vector or a scalar.
    private readonly Matrix[] variables;

    public RadialModes(RadialChain chain)
    {
        (this.chain, Horizontal, Vertical) = (chain, chain.HorizontalForces(), chain.VerticalForces());
        ChainMode[][] modes = chain.Modes;
        variables =
        [
            .. modes.Select(kind => ModeChain.Gathered(kind.Select(mode => mode.Tensor), chain.TensorNorm.Columns)),
            .. modes[..2].Select(kind =>
                ModeChain.Gathered(kind.Select(mode => mode.IsVectorAStress ? mode.Vector : null), chain.Vectors.Columns)),
            ModeChain.Gathered(
                modes[0].Select(mode => mode.IsScalarAStress ? mode.Scalar : null), chain.Stresses[TensorPart.ZZ].Columns),
        ];

        // The space takes the third variable for a shear, and scales it. Here it is a whole tensor, so that is undone.
        Shapes =
        [
            .. from variable in Enumerable.Range(0, 6)
               from component in Enumerable.Range(0, 6)
               where StressSpace.OrderDown[variable] == StressSpace.OrderDown[component]
               select new ModeShape(
                   variable, component, (variable == 2 ? Math.Sqrt(2) : 1) * chain.Stresses[component] * variables[variable]),
        ];
        Equations = [.. modes[0].Zip(modes[1], modes[2]).Select(mode => new ModeEquations(
            [mode.First.ToVector, 0, 0, 0, mode.Second.ToVector, 0],
            [mode.First.ToScalar, 0],
            [
                mode.First.Tensor is not null, mode.Second.Tensor is not null, mode.Third.Tensor is not null,
                mode.First.IsVectorAStress, mode.Second.IsVectorAStress, mode.First.IsScalarAStress,
            ]))];
        Matrix vectors = StressModes.Coordinates(
            ModeChain.Gathered(modes[0].Concat(modes[1]).Select(mode => mode.Vector), Horizontal.Length), SizesOf(Horizontal));
        Coordinates =
        [
            vectors.Block(0, 0, vectors.Rows, Equations.Length),
                vectors.Block(0, Equations.Length, vectors.Rows, Equations.Length),
            StressModes.Coordinates(ModeChain.Gathered(modes[0].Select(mode => mode.Scalar), Vertical.Length), SizesOf(Vertical)),
        ];

        static double[] SizesOf(RadialForce[] forces) => Array.ConvertAll(forces, force => force.Sizes.Sum(Math.Abs));
    }

    public ModeShape[] Shapes { get; }

    public ModeEquations[] Equations { get; }

    public RadialForce[] Horizontal { get; }

    public RadialForce[] Vertical { get; }

    /// <summary>For each of the three equations, how much of each mode there is in each of its functions.</summary>
    public Matrix[] Coordinates { get; }

    /// <summary>
    /// The coefficients of a shear component that act on the footing: each variable's part in them, and where they lie.
    /// </summary>
    public (Matrix[] Patterns, (bool IsUnder, bool IsSide)[] Places) Shears(int component, RadialSplines splines)
    {
        int[] atSide = [.. splines.Faces.Select(node => splines.Net.Before(node) - RadialSplines.OnAxis)];
        if (component == TensorPart.XY)
        {
            return (
                Array.ConvertAll(variables[..3], tensors => chain.Stresses[TensorPart.XY].PickRows(atSide) * tensors),
                Array.ConvertAll(atSide, _ => (false, true)));
        }

        (Spline spline, int first) = component == TensorPart.XZ ? (splines.Shear, 0) : (splines.Circling, splines.Shear.Count);
        bool IsFree(int at)
        {
            (int start, int end) = chain.Vectors.Band(first + at);
            return start < end && (component == TensorPart.XZ || chain.Vectors[1, start] == 0);
        }

        int[] under = [.. Enumerable.Range(0, spline.Count).Where(at => spline.To(at) <= splines.Grid.Edge && IsFree(at))];
        return (
            Array.ConvertAll(variables[3..5], vectors => chain.Vectors.PickRows(under.Select(at => first + at)) * vectors),
            Array.ConvertAll(under, at =>
                (true, component == TensorPart.XZ && splines.Faces.Any(node => spline.Before(node) == at))));
    }

    /// <summary>For a row of the harmonics, and that row's coordinate in its own mode.</summary>
    public PlanPressure Pressure(int row, double coordinate)
    {
        (Matrix tensor, Matrix gradient, Matrix scalar) = chain.Pressures();
        (Matrix pushes, Matrix presses) = (
            gradient.Block(0, 0, Horizontal.Length, gradient.Columns).Transposed(),
            scalar.Block(0, 0, Vertical.Length, scalar.Columns).Transposed());

        // The tensors are orthonormal, and the second pass takes out the rounding in that.
        Matrix all = Matrix.Beside(variables[..3]), project = (chain.TensorNorm * all).Transposed() * chain.TensorNorm;
        Matrix amounts = project * tensor;
        amounts = coordinate * amounts.Add(project * (tensor - (all * amounts))).Transposed();
        Matrix Work(RadialForce[] forces, bool ofTilt) =>
            Matrix.Stack(forces.Select(force => force.Work(row)).Select(work => Matrix.RowOf(ofTilt ? work.Tilt : work.Level)));
        static PlanPattern Pattern(Matrix alongRadius) => new(Matrix.Identity(1), alongRadius);
        return new(
            [.. Enumerable.Range(0, presses.Rows).Select(shape => (shape, 0))],
            Pattern(coordinate * presses * Coordinates[2]),
            Array.ConvertAll(Coordinates[..2], coordinates => Pattern(coordinate * pushes * coordinates)),
            [.. Enumerable.Range(0, 3).Select(variable => Pattern(
                StressSpace.Scale(variable) * amounts.Block(0, variable * Equations.Length, amounts.Rows, Equations.Length)))],
            presses * Work(Vertical, false),
            pushes * Work(Horizontal, false),
            pushes * Work(Horizontal, true));
    }
}
