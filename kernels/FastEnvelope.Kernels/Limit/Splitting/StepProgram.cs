using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Splitting;

/// <summary>Where one class of modes lies in memory. Each region has a row for each variable and mode in depth.</summary>
internal sealed record ClassMemory(ModeClass Class, int RowLength, Region Field, Region Ahead, Region Mean, Region Forces);

/// <summary>
/// Writes one step of the splitting solver as stages. From the modes it goes to spline coefficients and on to sheets, one axis
/// at a time. After the pointwise stage it comes back by the transposes, and solves for the modes and the footing together.
/// </summary>
internal sealed class StepProgram
{
    private const int Six = Footing.Components;

    private readonly ProgramBuilder builder;
    private readonly FieldSpace space;
    private readonly int depthModes;

    // Each map from one region to the next, with how to apply its transpose.
    private readonly List<Action> transposes = [];

    // Each variable at every level, which can add to several components.
    private readonly Dictionary<(ClassMemory, int), Region> expanded = [];

    public StepProgram(ProgramBuilder builder, FieldSpace space, ModeClass[] classes, Sampling points)
    {
        (this.builder, this.space, depthModes) = (builder, space, space.DepthModes[0].Columns);
        Classes = Array.ConvertAll(classes, part =>
        {
            int length = builder.Padded(part.Modes.Columns);
            Region Next() => builder.Reserve(space.DepthModes.Length * depthModes, part.Modes.Rows * length);
            return new ClassMemory(part, length, Next(), Next(), Next(), Next());
        });
        (Shares, Seen, State, Rule) =
            (builder.Reserve(1, 2), builder.Reserve(1, Six), builder.Reserve(1, Six + 1), builder.Reserve(2 * Six + 1, 2 * Six));
        Layout = new(builder, space, points);
        for (int component = 0; component < space.DepthModes.Length; component++)
        {
            Expand(component, points);
        }
    }

    public ClassMemory[] Classes { get; }

    public PointLayout Layout { get; }

    /// <summary>The relaxation, and the share by which the mean follows the field.</summary>
    public Region Shares { get; }

    /// <summary>The footing's motion or load, and then a 1.</summary>
    public Region State { get; }

    /// <summary>
    /// The matrix that takes what the footing sees and its state to the multipliers of its rigid motions, and to the change in
    /// its state. It holds the load.
    /// </summary>
    public Region Rule { get; }

    private Region Seen { get; }

    public void Finish<TSoil>(TSoil soil)
        where TSoil : unmanaged, ICriterion
    {
        Layout.AddStage(soil, Shares);
        builder.Reuse();
        Enumerable.Reverse(transposes).ToList().ForEach(transpose => transpose());
        (ModeStage Stage, Region Response, Region Answer)[] solves = Array.ConvertAll(Classes, Respond);
        List<Action<Region>> answers = [.. Classes.Zip(solves).SelectMany(
            pair => pair.First.Class.Links.Where(link => link.Count > 0)
                .Select(link => Link(pair.First, link, pair.Second.Response, pair.Second.Answer)))];
        Region result = builder.Reserve(1, 2 * Six);
        builder.Multiply(result, Seen, Rule.RowsFrom(0, Six));
        builder.Multiply(result, State, Rule.RowsFrom(Six, Six + 1));
        builder.Keep(State);
        builder.Multiply(State, result, Matrix.Of(2 * Six, Six + 1, (row, column) => row == column + Six ? 1 : 0));
        answers.ForEach(answer => answer(result));
        foreach ((ClassMemory part, (ModeStage stage, _, Region answer)) in Classes.Zip(solves))
        {
            builder.Add(stage with { Moves = 1 }, 120, [part.Forces, answer], [part.Field, part.Ahead, part.Mean]);
        }
    }

    /// <summary>A matrix with a column for each mode in plan, with the padding that those have in memory.</summary>
    public static Matrix Padded(ClassMemory part, Matrix matrix) => matrix.Reshaped(part.Class.Modes.Columns) is var rows
        ? rows.Block(0, 0, rows.Rows, part.RowLength).Reshaped(part.Field.Columns)
        : matrix;

    private Region Rows(Region all, int variable) => all.RowsFrom(variable * depthModes, depthModes);

    private void Left(Region output, Matrix map, Region input, Matrix? back = null, Region? backTo = null)
    {
        builder.Multiply(output, map, input);
        transposes.Add(() => builder.Multiply(backTo ?? input, (back ?? map).Transposed(), output));
    }

    private void Right(Region output, Region input, Matrix map, Matrix? back = null)
    {
        builder.Multiply(output, input, map.Transposed());
        transposes.Add(() => builder.Multiply(input, output, back ?? map));
    }

    private void Expand(int component, Sampling points)
    {
        // A term that is zero is kept, since its product clears its sheet. Half of a symmetric field's coefficients reach no
        // point.
        PlanTerm[] terms = Array.FindAll(points.Terms, term => term.Component == component);
        (int[] xs, int[] ys) = (Reached(terms.Select(term => term.X)), Reached(terms.Select(term => term.Y)));
        (int levels, int length) = (space.DepthModes[component].Rows, builder.Padded(xs.Length));
        IGrouping<Matrix[], ClassMemory>[] groups = [.. Classes.GroupBy(part => part.Class.Modes.Y)];
        Region rows = builder.Reserve(groups.Sum(group => group.Key[0].Columns), levels * length);
        int start = 0;
        foreach (IGrouping<Matrix[], ClassMemory> group in groups)
        {
            foreach ((ClassMemory part, ModeShape shape) in group.SelectMany(part => part.Class.Modes.Shapes, ValueTuple.Create))
            {
                if (shape.Component == component)
                {
                    if (!expanded.TryGetValue((part, shape.Variable), out Region atLevels))
                    {
                        expanded[(part, shape.Variable)] = atLevels = builder.Reserve(levels, part.Field.Columns);
                        Left(atLevels, space.DepthModes[shape.Variable], Rows(part.Ahead, shape.Variable),
                            backTo: Rows(part.Forces, shape.Variable));
                    }

                    Right(rows.RowsFrom(start, group.Key[0].Columns)
                        .RowsAsLayers(length), atLevels.ColumnsAsLayers(part.RowLength), shape.X.PickRows(xs));
                }
            }

            start += group.Key[0].Columns;
        }

        Region coefficients = builder.Reserve(ys.Length, levels * length);
        Left(coefficients, Matrix.Beside(groups.Select(group => group.Key[component])).PickRows(ys), rows);
        foreach (IGrouping<Matrix, PlanTerm> shared in terms.GroupBy(term => term.X))
        {
            Region alongX = builder.Reserve(ys.Length, levels * builder.Padded(points.X.Length));
            Matrix x = shared.Key.PickColumns(xs);
            Right(alongX.InRows(ys.Length * levels), coefficients.InRows(ys.Length * levels), x, x.ScaleRows(at =>
                points.X[at].Weight));
            foreach (PlanTerm term in shared)
            {
                // Each shear component stands twice in a tensor.
                Matrix y = term.Y.PickColumns(ys);
                Left(Layout.Sheet(term.Sheet), y, alongX, y.ScaleRows(at =>
                    points.Y[at].Weight * (term.Sheet is 0 or 1 or 5 ? 1 : 2)));
            }
        }

        static int[] Reached(IEnumerable<Matrix> maps) => Matrix.Stack(maps).Transposed() is var columns
            ? [.. Enumerable.Range(0, columns.Rows).Where(at => columns.Band(at).First < columns.Columns)]
            : [];
    }

    private (ModeStage, Region, Region) Respond(ClassMemory part)
    {
        bool holdsShear = part.Class.Links.SelectMany(link => link.Patches).Any(patch => patch.Terms[0].Equation > 2);
        int rows = (holdsShear ? ModeStage.HeldEquations : 3) * depthModes;
        (Region response, Region answer) = (builder.Reserve(rows, part.Field.Columns), builder.Reserve(rows, part.Field.Columns));
        int count = depthModes * part.Field.Columns, lanes = builder.Padded(1);
        Matrix[] factors = Array.ConvertAll(part.Class.Factors, factor => Padded(part, factor));
        ModeStage stage = new()
        {
            IsVelocity = space.IsVelocity ? 1 : 0,
            HoldsShear = holdsShear ? 1 : 0,
            Count = count,
            Factors = builder.Table(space.IsVelocity
                ? Matrix.Stack(factors)
                : Matrix.Beside(factors.Select(factor => factor.Reshaped(lanes)))).Offset,
            Forces = part.Forces.Offset,
            Response = response.Offset,
            Answer = answer.Offset,
            Field = part.Field.Offset,
            Ahead = part.Ahead.Offset,
            Mean = part.Mean.Offset,
            Shares = Shares.Offset,
        };
        builder.Add(stage, 50, [part.Forces], [response]);
        return (stage, response, answer);
    }

    /// <summary>
    /// Works out what a link's faces see, and gives the rest of its work, which needs the rigid motions' multipliers.
    /// </summary>
    private Action<Region> Link(ClassMemory part, Capacitance link, Region response, Region answer)
    {
        // Each patch is a stack of levels, each a table of places whose rows are padded.
        List<int> unknowns = [];
        int[] starts = new int[link.Patches.Length + 1];
        foreach ((int at, Patch patch) in link.Patches.Index())
        {
            (int first, int across) = (link.StartOf(at), patch.Terms[0].Across);
            unknowns.AddRange(
                from line in Enumerable.Range(0, patch.Motions.Rows / across)
                from slot in Enumerable.Range(0, builder.Padded(across))
                select slot < across ? first + (line * across) + slot : link.Count);
            starts[at + 1] = unknowns.Count;
        }

        (Region seen, Region forces) = (builder.Reserve(1, unknowns.Count), builder.Reserve(1, unknowns.Count));
        List<Action> answers = [];
        foreach ((int at, Patch patch) in link.Patches.Index())
        {
            Region Part(Region whole) =>
                whole.ColumnsFrom(starts[at], starts[at + 1] - starts[at]).InRows(patch.Motions.Rows / patch.Terms[0].Across);
            foreach (PatchTerm term in patch.Terms)
            {
                Region modal = builder.Reserve(patch.Levels, response.Columns), back =
                    builder.Reserve(patch.Levels, response.Columns);
                builder.Multiply(modal, term.Depth, Rows(response, term.Equation));
                if (term.Factors is var (alongY, alongX))
                {
                    Region lines = builder.Reserve(alongY.Rows, part.RowLength), linesBack =
                        builder.Reserve(alongY.Rows, part.RowLength);
                    builder.Multiply(lines, alongY, modal.InRows(alongY.Columns));
                    builder.Multiply(Part(seen), lines, alongX.Transposed());
                    answers.Add(() => builder.Multiply(linesBack, Part(forces), alongX));
                    answers.Add(() => builder.Multiply(back.InRows(alongY.Columns), alongY.Transposed(), linesBack));
                }
                else
                {
                    Matrix plan = Padded(part, term.Plan);
                    builder.Multiply(Part(seen), modal, plan.Transposed());
                    answers.Add(() => builder.Multiply(back, Part(forces), plan));
                }

                answers.Add(() => builder.Multiply(Rows(answer, term.Equation), term.Depth.Transposed(), back));
            }
        }

        Matrix rigid = (link.Inverse * link.Motions).PickRows(unknowns);
        builder.Multiply(forces, seen, link.Inverse.PickRows(unknowns).Transposed().PickRows(unknowns));
        builder.Multiply(Seen, seen, rigid);
        return multipliers =>
        {
            builder.Multiply(forces, multipliers, rigid.Transposed());
            answers.ForEach(step => step());
        };
    }
}
