using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Limit.Splitting;

namespace FastEnvelope.Kernels.Limit.Stresses;

/// <summary>
/// Mends what scaling a searched stress field cannot: its equilibrium, shear on a smooth face, and tension on a face that opens.
/// </summary>
internal sealed class StressRepair(Launcher launcher, StressSpace space, Sampling points)
{
    private readonly Footing footing = space.Footing;

    private Sampling[] Faces => field ??=
    [
        points.Where(x => x.IsInside, y => y.IsInside, z => z.IsOnFacePlane),
        points.Where(x => x.IsOnFacePlane, y => y.IsInside, z => z.IsInside),
        points.Where(x => x.IsInside, y => y.IsOnFacePlane, z => z.IsInside),
    ];

    public Matrix[] Repair(ModeClass[] classes, Matrix[][] amplitudes)
    {
        Matrix[] field = space.Coefficients(classes, launcher.Map(classes.Length, at => Balance(classes[at], amplitudes[at])));
        if (!footing.Opens)
        {
            return field;
        }

        if (space.IsFluidOnTop)
        {
            PressFluid(field, classes[0]);
            return field;
        }

        // Columns of soil in uniaxial stress press on the base, and a stress that is the same everywhere on the sides.
        double sidePull = Faces[1..].Where(face => face.Points > 0 && footing.Strength.At(0) > 0)
            .Select(face => StressUsage.Of(launcher, footing, face, field).Pull).Append(0).Max();
        Press(field[5], BasePulls(field), level => space.Depth.Splines[2].From(level) >= footing.BaseDepth);
        Press(field[0], sidePull * space.Plan.Uniform(0), _ => true);
        Press(field[1], sidePull * space.Plan.Uniform(1), _ => true);
        return field;
    }

    /// <summary>
    /// The nearest field that is in equilibrium with some forces on the footing, and has no shear on a smooth face.
    /// </summary>
    private static Matrix[] Balance(ModeClass part, Matrix[] stress)
    {
        Capacitance link = part.Links[0];
        Matrix forces = new(1, link.Count);
        Matrix[] nearest = stress;

        // The second pass takes out the rounding that a smooth face's equations magnify.
        for (int pass = 0; pass < (link.Patches.Any(patch => patch.Terms[0].Equation > 2) ? 3 : 1); pass++)
        {
            forces = link.Gather(StressModes.Residuals(part.Factors, nearest)) * link.Inverse;
            nearest = Carrying(part, nearest, forces);
        }

        return nearest;
    }

    private static Matrix[] Carrying(ModeClass part, Matrix[] stress, Matrix forces)
    {
        Matrix[] modal = [.. Enumerable.Range(0, ModeStage.HeldEquations).Select(_ => 0 * stress[0])];
        part.Links[0].Scatter(forces, modal);
        return StressModes.Nearest(part.Factors, stress, modal);
    }

    private static void Press(Matrix values, Matrix plan, Func<int, bool> isPressed)
    {
        for (int y = 0; y < values.Rows; y++)
        {
            foreach (int level in Enumerable.Range(0, values.Columns / plan.Columns).Where(isPressed))
            {
                Matrix.AddScaled(values.Row(y).Slice(level * plan.Columns, plan.Columns), plan.Row(y), -1);
            }
        }
    }

    private Matrix OnBase(Matrix[] field, int component) => Faces[0].Terms.Single(term => term.Component == component) is var plan
        ? field[component].Mapped(plan.X, plan.Y, Faces[0].Down[Sampling.DownOfSheet[component]])
        : field[component];

    /// <summary>
    /// For each coefficient in plan of the vertical stress, the most pressure that the base lacks where it acts.
    /// </summary>
    private Matrix BasePulls(Matrix[] field)
    {
        PlanTerm plan = Faces[0].Terms.Single(term => term.Component == 5);
        (Matrix alongX, Matrix alongY, Matrix normal) = (OnBase(field, 3), OnBase(field, 4), OnBase(field, 5));
        return space.Plan.Covering(
            Matrix.Of(normal.Rows, normal.Columns, (y, x) =>
                normal[y, x] + (double.Hypot(alongX[y, x], alongY[y, x]) / footing.Friction) - Faces[0].Z[0].Overburden),
            plan);
    }

    /// <summary>
    /// On soil with no strength there can be no column, so this adds the field of an even pressure on the base.
    /// </summary>
    private void PressFluid(Matrix[] field, ModeClass even)
    {
        Capacitance link = even.Links[0];
        Matrix[] none = [.. even.Factors[..6].Select(like => 0 * like)];
        Matrix forces = Matrix.Of(1, link.Count, (_, at) => at < link.StartOf(1) ? -1 : 0);
        Matrix[] pressed = space.Coefficients([even], [Balance(even, Carrying(even, none, forces))]);
        double share = OnBase(field, 5).Values.Zip(OnBase(pressed, 5).Values, (pull, press) => press < -1e-6 ? pull / -press : 0)
            .Append(0).Max();
        Array.ForEach([.. field.Zip(pressed)], pair => pair.First.Add(pair.Second, share));
    }
}
