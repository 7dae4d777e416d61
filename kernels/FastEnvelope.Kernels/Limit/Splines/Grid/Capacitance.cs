using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Joins the footing to ground that is solved mode by mode. The modes know nothing of the footing, so it acts on them through
/// unknown forces on its faces. The matrix of their effects on each other is small and dense, and is inverted once.
/// </summary>
internal sealed class Capacitance
{
    // Inverting more unknowns than this leaves several hundred megabytes behind, which the runtime would let pile up.
    private const int LargeCount = 2000;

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
        if (Count > LargeCount)
        {
            GC.Collect();
        }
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
            foreach (PatchTerm term in patch.Terms)
            {
                Matrix atLevels = term.Depth * modal[term.Equation];
                for (int level = 0; level < patch.Levels; level++)
                {
                    term.Gather(seen.Values.AsSpan(StartOf(at) + (level * patch.Places)), atLevels.PickRows([level]));
                }
            }
        }

        return seen;
    }

    /// <summary>Adds the effect of a row of forces to each mode's equations.</summary>
    public void Scatter(Matrix forces, Matrix[] modal)
    {
        foreach ((int at, Patch patch) in Patches.Index())
        {
            int start = StartOf(at);
            foreach (PatchTerm term in patch.Terms)
            {
                modal[term.Equation].AddProduct(term.Depth.Transposed(), Matrix.Stack(Enumerable.Range(0, patch.Levels)
                    .Select(level => term.Scatter(forces.Values.AsSpan(start + (level * patch.Places))))));
            }
        }
    }

    /// <summary>Fills the upper triangle, which is all that the inverse reads.</summary>
    private static void AddEffect(Matrix effects, (PatchTerm Term, int Start) left, (PatchTerm Term, int Start) right,
        Matrix modal)
    {
        PlanCoupling coupling = new(left.Term, right.Term);
        for (int level = 0; level < left.Term.Depth.Rows; level++)
        {
            Matrix inPlan = right.Term.Depth.ScaleColumns(mode => left.Term.Depth[level, mode]) * modal;
            for (int other = left.Start == right.Start ? level : 0; other < inPlan.Rows; other++)
            {
                coupling.AddTo(
                    effects, left.Start + (level * left.Term.Places.Length), right.Start + (other * right.Term.Places.Length),
                    inPlan.Block(other, 0, 1, inPlan.Columns));
            }
        }
    }
}
