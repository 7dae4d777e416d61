using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// How some coefficients on the footing's faces load one equation of each mode: a pattern in plan times one in depth. Each
/// place's pattern in plan is a row of one matrix times a row of another.
/// </summary>
/// <param name="Equation">Its number among a mode's equations.</param>
/// <param name="Y">The patterns along y.</param>
/// <param name="X">Those along x.</param>
/// <param name="Places">Each place's rows in those, with the places of one row along y together.</param>
/// <param name="Depth">A row for each level.</param>
internal sealed record PatchTerm(int Equation, Matrix Y, Matrix X, (int I, int J)[] Places, Matrix Depth)
{
    /// <summary>Keeps only the rows that some place has.</summary>
    public static PatchTerm Of(int equation, Matrix alongY, Matrix alongX, (int I, int J)[] places, Matrix depth)
    {
        (int[] columns, int[] rows) =
            ([.. places.Select(place => place.I).Distinct().Order()], [.. places.Select(place => place.J).Distinct().Order()]);
        return new(
            equation, alongY.PickRows(rows), alongX.PickRows(columns),
            Array.ConvertAll(places, place => (Array.BinarySearch(columns, place.I), Array.BinarySearch(rows, place.J))), depth);
    }

    /// <summary>The patterns in plan, with a row for each place.</summary>
    public Matrix Plan()
    {
        Matrix plan = new(Places.Length, Y.Columns * X.Columns);
        foreach ((int at, (int i, int j)) in Places.Index())
        {
            for (int mode = 0; mode < Y.Columns; mode++)
            {
                Matrix.AddScaled(plan.Row(at).Slice(mode * X.Columns, X.Columns), X.Row(i), Y[j, mode]);
            }
        }

        return plan;
    }

    /// <summary>Adds what each place sees of a number for each mode in plan.</summary>
    public void Gather(Span<double> seen, Matrix modal)
    {
        Matrix table = Y * modal.Reshaped(X.Columns) * X.Transposed();
        for (int at = 0; at < Places.Length; at++)
        {
            seen[at] += table[Places[at].J, Places[at].I];
        }
    }

    /// <summary>The transpose of that, as a row.</summary>
    public Matrix Scatter(ReadOnlySpan<double> forces)
    {
        Matrix table = new(Y.Rows, X.Rows);
        for (int at = 0; at < Places.Length; at++)
        {
            table[Places[at].J, Places[at].I] = forces[at];
        }

        return (Y.Transposed() * (table * X)).Reshaped(Y.Columns * X.Columns);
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
    public int Places => Terms[0].Places.Length;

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
