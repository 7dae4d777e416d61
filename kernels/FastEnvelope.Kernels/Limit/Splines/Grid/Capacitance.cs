using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// How some coefficients on the footing's faces load one equation of each mode: a pattern in plan times one in depth.
/// </summary>
/// <param name="Equation">Its number among a mode's equations.</param>
/// <param name="Plan">A row for each place in plan.</param>
/// <param name="Depth">A row for each level.</param>
internal sealed record PatchTerm(int Equation, Matrix Plan, Matrix Depth)
{
    /// <summary>If the places fill a rectangle at one level, the patterns of its rows and of its columns.</summary>
    public (Matrix Y, Matrix X)? Factors { get; init; }

    /// <summary>The places in a row of them.</summary>
    public int Across => Factors?.X.Rows ?? Plan.Rows;

    /// <summary>Each place's pattern is a row of one matrix times a row of another.</summary>
    public static PatchTerm Of(int equation, Matrix alongY, Matrix alongX, (int I, int J)[] places, Matrix depth)
    {
        (int[] columns, int[] rows) =
            ([.. places.Select(place => place.I).Distinct()], [.. places.Select(place => place.J).Distinct()]);
        Matrix plan = new(places.Length, alongY.Columns * alongX.Columns);
        foreach ((int at, (int i, int j)) in places.Index())
        {
            for (int mode = 0; mode < alongY.Columns; mode++)
            {
                Matrix.AddScaled(plan.Row(at).Slice(mode * alongX.Columns, alongX.Columns), alongX.Row(i), alongY[j, mode]);
            }
        }

        return new(equation, plan, depth)
        {
            Factors = depth.Rows == 1 && places.SequenceEqual(rows.SelectMany(_ => columns, (j, i) => (i, j)))
                ? (alongY.PickRows(rows), alongX.PickRows(columns))
                : null,
        };
    }
}

/// <summary>
/// A place in plan on the footing, by its rows in the patterns along x and y, with its part in each rigid motion.
/// </summary>
internal sealed record PlanSite(int I, int J, bool IsUnder, bool IsSide, double[] Level, double[] Tilt);

/// <summary>The places at which one component meets the footing, and its patterns in each equation that it loads.</summary>
internal sealed record PlanSites(int Component, (int Equation, Matrix Y, Matrix X)[] Patterns, PlanSite[] Places);

/// <summary>The same for a level. <paramref name="One"/> and <paramref name="Depth"/> stand for 1 and for z.</summary>
internal sealed record DepthSite(bool IsBase, bool IsSide, Matrix Pattern, double One, double Depth);

/// <summary>The same places in plan at each of some levels, with a row of rigid motions for each, level by level.</summary>
internal sealed record Patch(PatchTerm[] Terms, Matrix Motions)
{
    public int Places => Terms[0].Plan.Rows;

    public int Levels => Terms[0].Depth.Rows;

    /// <summary>The base and the sides, for one component.</summary>
    public static IEnumerable<Patch> OnFaces(PlanSites plan, DepthSite[] depths) =>
        Of(plan, [.. plan.Places.Where(site => site.IsUnder)], [.. depths.Where(site => site.IsBase)])
            .Concat(Of(
            plan, [.. plan.Places.Where(site => site.IsSide)], [.. depths.Where(site => site.IsSide && !site.IsBase)]));

    private static Patch[] Of(PlanSites plan, PlanSite[] places, DepthSite[] levels) => places.Length * levels.Length == 0 ? [] :
    [
        new(
            Array.ConvertAll(plan.Patterns, part => PatchTerm.Of(
                part.Equation, part.Y, part.X, Array.ConvertAll(places, site =>
                    (site.I, site.J)), Matrix.Stack(levels.Select(site => site.Pattern)))),
            Matrix.Stack(
                from level in levels
                from place in places
                select (level.One * Matrix.RowOf(place.Level)) + (level.Depth * Matrix.RowOf(place.Tilt)))),
    ];
}

/// <summary>
/// Joins the footing to ground that is solved mode by mode. The modes know nothing of the footing, so it acts on them through
/// unknown forces on its faces. The matrix of their effects on each other is small and dense, and is inverted once.
/// </summary>
internal sealed class Capacitance
{
    /// <param name="patches">The faces.</param>
    /// <param name="response">Each mode's response in one equation to a unit force in another, or null if it has none.</param>
    /// <param name="own">What each unknown adds to its own effect, if anything.</param>
    public Capacitance(Patch[] patches, Func<int, int, Matrix?> response, double[]? own = null)
    {
        Patches = patches;
        Motions = Matrix.Stack([new(0, SixVector.Count), .. patches.Select(patch => patch.Motions)]);
        Matrix effects = Matrix.Of(Count, Count, (row, column) => row == column && own is not null ? own[row] : 0);
        for (int first = 0; first < patches.Length; first++)
        {
            for (int second = first; second < patches.Length; second++)
            {
                foreach ((PatchTerm left, PatchTerm right) in patches[first].Terms.SelectMany(_ =>
                    patches[second].Terms, ValueTuple.Create))
                {
                    if (response(left.Equation, right.Equation) is Matrix modal)
                    {
                        AddEffect(effects, (left, StartOf(first)), (right, StartOf(second)), modal);
                    }
                }
            }
        }

        Inverse = Factorise.Inverse(effects);
    }

    public Patch[] Patches { get; }

    /// <summary>Each unknown's part in each rigid motion.</summary>
    public Matrix Motions { get; }

    public Matrix Inverse { get; }

    public int Count => Motions.Rows;

    public int StartOf(int patch) => Patches.Take(patch).Sum(before => before.Motions.Rows);

    /// <summary>What the faces see of a number for each equation of each mode, as one row.</summary>
    public Matrix Gather(Matrix[] modal)
    {
        Matrix seen = new(1, Count);
        foreach ((int at, Patch patch) in Patches.Index())
        {
            Matrix part = new(patch.Places, patch.Levels);
            Array.ForEach(patch.Terms, term => part.AddProduct(term.Plan, (term.Depth * modal[term.Equation]).Transposed()));
            seen.Put(0, StartOf(at), part.Transposed().Reshaped(part.Values.Length));
        }

        return seen;
    }

    /// <summary>Adds the effect of a row of forces to each mode's equations.</summary>
    public void Scatter(Matrix forces, Matrix[] modal)
    {
        foreach ((int at, Patch patch) in Patches.Index())
        {
            Matrix part = forces.Block(0, StartOf(at), 1, patch.Motions.Rows).Reshaped(patch.Places);
            Array.ForEach(patch.Terms, term => modal[term.Equation].AddProduct(term.Depth.Transposed(), part * term.Plan));
        }
    }

    /// <summary>Fills the upper triangle, which is all that the inverse reads.</summary>
    private static void AddEffect(Matrix effects, (PatchTerm Term, int Start) left, (PatchTerm Term, int Start) right,
        Matrix modal)
    {
        (Matrix rows, Matrix columns) = (left.Term.Plan, right.Term.Plan.Transposed());
        Matrix scaled = new(rows.Rows, rows.Columns), block = new(rows.Rows, columns.Columns);
        for (int level = 0; level < left.Term.Depth.Rows; level++)
        {
            Matrix inPlan = right.Term.Depth.ScaleColumns(mode => left.Term.Depth[level, mode]) * modal;
            for (int other = left.Start == right.Start ? level : 0; other < inPlan.Rows; other++)
            {
                Array.Clear(scaled.Values);
                Array.Clear(block.Values);
                block.AddProduct(scaled.AddEach(rows, inPlan.Block(other, 0, 1, inPlan.Columns)), columns);
                for (int row = 0; row < block.Rows; row++)
                {
                    Span<double> target = effects.Row(left.Start + (level * block.Rows) + row);
                    Matrix.AddScaled(target.Slice(right.Start + (other * block.Columns), block.Columns), block.Row(row), 1);
                }
            }
        }
    }
}
