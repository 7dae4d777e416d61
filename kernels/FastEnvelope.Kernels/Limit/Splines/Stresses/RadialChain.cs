using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The stresses along the radius that have n waves round a circle. The horizontal ones, a tensor, have the divergence
/// <code>
///   r·fr = ∂(r·σrr)/∂r + n·σrθ − σθθ        r·fθ = r·∂σrθ/∂r + 2·σrθ − n·σθθ
/// </code>
/// which the slope with depth of the vector (σrz, σθz) balances. That vector's divergence, r²·g = r·∂(r·σrz)/∂r + n·r·σθz, is
/// balanced by the slope of the scalar σzz. A tensor is given by f, by its jump at the footing's side, and by a part that is
/// free: σrθ, or σθθ where there are no waves. The two equations then give the rest, so no tensor is ever out of balance.
/// </summary>
internal sealed class RadialChain
{
    private readonly RadialSplines splines;
    private readonly int waves;
    private readonly bool isTwist;

    // A vector's coefficients are those of Shear and then of Circling. These are the ones that are free.
    private readonly int[] free;
    private readonly int fixedOnAxis;

    /// <param name="splines">The splines.</param>
    /// <param name="row">A row of the <see cref="Harmonics"/>.</param>
    public RadialChain(RadialSplines splines, int row)
    {
        (this.splines, waves, isTwist, fixedOnAxis) = (splines, row / 2, row == 1, 2 - splines.Power);
        (Spline shear, Spline circling, Spline vertical) = (splines.Shear, splines.Circling, splines.Vertical);

        // Only one wave has a vector on the axis, with fr = −fθ. The grid's side has no σrz.
        free =
        [
            .. isTwist ? [] : Enumerable.Range(1, shear.Count - 2).Skip(waves == 1 ? 0 : 1),
            .. row == 0 ? [] : Enumerable.Range(shear.Count, circling.Count).Skip(fixedOnAxis),
        ];
        Matrix all = Matrix.Identity(shear.Count + circling.Count);
        all[shear.Count + fixedOnAxis - 1, 1] = -(splines.Power == 1 ? 1 : circling.Place(1)) / shear.Place(1);
        Vectors = all.PickColumns(free);
        (Matrix radial, Matrix round) =
            (Vectors.Block(0, 0, shear.Count, free.Length), Vectors.Block(shear.Count, 0, circling.Count, free.Length));
        (Matrix[] tensor, Matrix jumps) = Tensors(radial, round);
        Stresses =
        [
            .. tensor, splines.RadialShear * radial, splines.CirclingShear * round,
            splines.VerticalStress.Block(0, fixedOnAxis, splines.Count, vertical.Count - fixedOnAxis),
        ];
        Matrix divergence = (shear.Into(vertical, 1, 1 - splines.Power) * radial) + (waves * circling.Into(vertical) * round);
        Matrix Norm(int component) =>
            (component == 2 ? Math.Sqrt(2) : 1) * splines.ForSearch.Weighed(RadialSplines.Orders[component])
                * Stresses[component];
        TensorNorm = Matrix.Stack(Norm(0), Norm(1), Norm(2));

        // Only one wave, or an even shear, has a net force or torque on the grid's side.
        Matrix? onSide = splines.IsClosed
            ? Stresses[isTwist ? TensorPart.XY : TensorPart.XX].PickRows([splines.Count - 1]) : null;
        ChainMode[] chain = ModeChain.Of(new(
            Matrix.Identity(jumps.Columns),
            Matrix.Identity(Stresses[5].Columns),
            Matrix.Stack(Matrix.Identity(free.Length).Block(0, 0, free.Length, jumps.Columns), jumps),
            Matrix.Stack([
                divergence.Block(fixedOnAxis, 0, Stresses[5].Columns, free.Length),
                .. splines.Faces.Select(node => shear.Jump(node) * radial)]),
            [TensorNorm, Matrix.Stack(Norm(3), Norm(4)), Norm(5)])
        {
            Closed = onSide,
            NetForce = isTwist || waves == 1 ? onSide : null,
        });

        // A mode in plan is three of the chain's, which share no equation: one with a scalar, one with a vector, one with
        // neither.
        ILookup<int, ChainMode> kinds = chain.ToLookup(mode => mode.Scalar is not null ? 0 : mode.Vector is not null ? 1 : 2);
        int count = kinds.Max(kind => kind.Count());
        Modes = [.. Enumerable.Range(0, 3).Select(kind =>
            kinds[kind].Concat(Enumerable.Repeat(new ChainMode(null, null, null), count)).Take(count).ToArray())];
    }

    /// <summary>From a vector's free coefficients to all of them.</summary>
    public Matrix Vectors { get; }

    /// <summary>For each component, the map to its coefficients from a tensor's, a vector's or a scalar's own.</summary>
    public Matrix[] Stresses { get; }

    /// <summary>The rows whose length is a tensor's norm.</summary>
    public Matrix TensorNorm { get; }

    /// <summary>For each of the three kinds, as many modes as there are in plan.</summary>
    public ChainMode[][] Modes { get; }

    /// <summary>The functions of the horizontal equations, and then the deltas on the footing's side.</summary>
    public RadialForce[] HorizontalForces()
    {
        (Spline shear, Spline circling, double edge) = (splines.Shear, splines.Circling, splines.Grid.Edge);
        Matrix sizes = Matrix.RowOf([.. shear.Integrals(0), .. new double[circling.Count]]) * Vectors;
        Matrix Round(int power) => Matrix.RowOf([.. new double[shear.Count], .. circling.Integrals(power)]) * Vectors;
        (Matrix rounds, Matrix torques) = (Round(splines.Power), Round(splines.Power + 1));
        return
        [
            .. free.Select((at, own) =>
            new RadialForce([sizes[0, own], rounds[0, own], 0], torques[0, own], false, at < shear.Count
                ? shear.To(at) <= edge && !splines.Faces.Any(node => shear.Before(node) == at)
                : circling.To(at - shear.Count) <= edge))
            .Select((force, own) =>
                force with { IsUnder = force.IsUnder && Bears(TensorPart.XZ, own) && Bears(TensorPart.YZ, own) }),
            .. splines.Faces.Where(_ => !isTwist).Select(_ => new RadialForce([1, 0, 0], 0, true, false)),
            .. splines.Faces.Where(_ => isTwist || waves > 0).Select(_ => new RadialForce([0, 1, 0], edge, true, false)),
        ];
    }

    /// <summary>The same for the vertical equation.</summary>
    public RadialForce[] VerticalForces()
    {
        (Spline vertical, double edge) = (splines.Vertical, splines.Grid.Edge);
        (double[] sizes, double[] moments) = (vertical.Integrals(splines.Power - 1), vertical.Integrals(splines.Power));
        return
        [
            .. Enumerable.Range(0, vertical.Count).Skip(fixedOnAxis)
                .Select(at => new RadialForce(
                    [0, 0, sizes[at]], moments[at], false, vertical.To(at) <= edge && Bears(TensorPart.ZZ, at - fixedOnAxis))),
            .. splines.Faces.Select(_ => new RadialForce([0, 0, 1], edge, true, false)),
        ];
    }

    /// <summary>
    /// Pressures under the footing that can act in all directions, with a column for each: as a tensor, as its gradient within
    /// the footing, and as a scalar. Each is a quadratic spline with a continuous slope, and is level beside a skirt.
    /// </summary>
    public (Matrix Tensor, Matrix Gradient, Matrix Scalar) Pressures()
    {
        if (splines.IsLooseSand)
        {
            // On sand, any horizontal stress is free that vanishes beside the base. The base's tractions are apart from it.
            Matrix beside = Matrix.Stack(Stresses[..3].Select(stress => stress.PickRows(splines.Bare)));

            // Its radial divergence is zero beside a skirt, whose vertical shear would otherwise have to match that.
            Matrix outward = Matrix.Identity(beside.Columns).PickRows(
                splines.Faces.Select(node => Array.IndexOf(free, splines.Shear.Before(node))).Where(at => at >= 0));
            Matrix confining = Factorise.NullSpace(Matrix.Stack(beside, outward));
            return (confining, confining.Block(0, 0, free.Length, confining.Columns),
                new(Stresses[5].Columns, confining.Columns));
        }

        GridAxis grid = splines.Grid;
        Spline smooth = new(grid.Nodes, 2, node => grid.Joints[node] switch { Joint.Smooth => 2, Joint.Sharp => 1, _ => -1 });
        int[] atSkirts = [.. splines.Faces.Select(smooth.Before)];
        Matrix shapes = Matrix.Of(smooth.Count, smooth.Count, (row, at) =>
            row == at || (row == at + 1 && atSkirts.Contains(row)) || (waves == 0 && (row, at) == (0, 1)) ? 1 : 0)
            .PickColumns(Enumerable.Range(0, smooth.Count).Skip(waves > 1 ? 2 : 1).Except(atSkirts)
                .Where(at => smooth.To(at) <= grid.Edge && !isTwist));
        Matrix gradient = (Matrix.Stack(smooth.Into(splines.Shear, 1, 1), -waves * smooth.Into(splines.Circling)) * shapes)
            .PickRows(free);
        Matrix tensor = Matrix.Stack([
            gradient, .. splines.Faces.Select(node => grid.Edge * smooth.Jump(node) * shapes),
            waves == 0 ? smooth.Into(splines.Hoop) * shapes : new(0, shapes.Columns)]);
        return (
            tensor.Block(0, 0, TensorNorm.Columns, shapes.Columns), gradient,
            (smooth.Into(splines.Vertical, 0, 2) * shapes).Block(fixedOnAxis, 0, Stresses[5].Columns, shapes.Columns));
    }

    private bool Bears(int component, int function) =>
        Array.TrueForAll(splines.Bare, at => Stresses[component][at, function] == 0);

    /// <summary>σrr, σθθ and σrθ, and the jumps in r times the traction at the footing's side.</summary>
    private (Matrix[] Components, Matrix Jumps) Tensors(Matrix radial, Matrix round)
    {
        (Spline shear, Spline hoop) = (splines.Shear, splines.Hoop);
        int steps = splines.Faces.Length, spare = isTwist ? 0 : waves == 0 ? hoop.Count : shear.Count - 1;
        int count = free.Length + steps + spare;
        Matrix Part(int first, int size) => Matrix.Of(size, count, (row, at) => at == first + row ? 1 : 0);
        (Matrix force, Matrix step) = (Part(0, free.Length), Part(free.Length, steps));
        if (isTwist)
        {
            Matrix none = new(splines.Count, count);
            return ([none, none, (splines.Torque * round * force) + (splines.TorqueStep * step)], step);
        }

        // The last coefficient of σrθ is missing, since the grid's side has none.
        Matrix twisting = waves == 0 ? new(shear.Count, count) : Part(free.Length + steps, shear.Count);
        Matrix hooping = waves == 0 ? Part(free.Length + steps, hoop.Count) : 1.0 / waves
            * (((shear.Into(hoop, 1, 1) + (2 * shear.Into(hoop))) * twisting)
            - (splines.Circling.Into(hoop, 0, splines.Power) * round * force));
        Matrix slope = hooping + (shear.Into(hoop) * ((radial * force) - (waves * twisting)));
        return (
            [(splines.RadialStress * slope) + (splines.RadialStep * step), splines.HoopStress * hooping,
                splines.ShearStress * twisting],
            Matrix.Stack([step, .. splines.Faces.Where(_ => waves > 0)
                .Select(node => splines.Grid.Edge * shear.Jump(node) * twisting)]));
    }
}

/// <summary>One function of an equation of equilibrium along the radius.</summary>
/// <param name="Sizes">Its integral with r, outward, round and down.</param>
/// <param name="Moment">The integral with r² of its part that is round or down.</param>
/// <param name="IsFace">Whether it is a delta on the footing's side.</param>
/// <param name="IsUnder">Whether the base can have it as a traction.</param>
internal sealed record RadialForce(double[] Sizes, double Moment, bool IsFace, bool IsUnder)
{
    /// <summary>Its work on each motion, as one row of the harmonics.</summary>
    public (double[] Level, double[] Tilt) Work(int row)
    {
        (double[] level, double[] tilt) = (new double[SixVector.Count], new double[SixVector.Count]);
        for (int component = 0; component < 3; component++)
        {
            var motions = RigidMotion.InFourierRow(component, row, Sizes[component], Sizes[component] == 0 ? 0 : Moment);
            Matrix.AddScaled(level, motions.Level, FourierSeries.Norm(row, component == 1));
            Matrix.AddScaled(tilt, motions.Tilt, FourierSeries.Norm(row, component == 1));
        }

        return (level, tilt);
    }
}
