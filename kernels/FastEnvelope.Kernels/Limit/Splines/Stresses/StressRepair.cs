using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Mends what scaling a searched stress field cannot: its equilibrium, shear on a smooth face, and tension on a face that opens.
/// </summary>
internal sealed class StressRepair(Launcher launcher, StressSpace space, StressCertifier certifier)
{
    private readonly Footing footing = space.Footing;

    /// <summary>What must be added to a field's amplitudes to bring it back to equilibrium.</summary>
    public Matrix[][] Drift(ModeClass[] classes, Matrix[][] amplitudes) => launcher.Map(
        classes.Length, at => Balance(classes[at], amplitudes[at]).Zip(amplitudes[at], (sound, own) => sound - own).ToArray());

    public Matrix[] Repair(ModeClass[] classes, Matrix[][] amplitudes)
    {
        Matrix[] field = space.Coefficients(classes, launcher.Map(classes.Length, at => Balance(classes[at], amplitudes[at])));
        space.Plan.ClearLooseTop(field);
        if (!footing.Opens || footing.Seabed.HasFriction)
        {
            return field;
        }

        if (space.IsFluidOnTop)
        {
            PressFluid(field, classes[0]);
            return field;
        }

        // Columns of soil in uniaxial stress press on the base, and a stress that is the same at every depth on the sides.
        Matrix basePulls = new(certifier.Points.Y.Places.Length, certifier.Points.X.Places.Length);
        double sidePull = 0;
        foreach (Traction traction in certifier.OnFaces(space.InBasis(field)))
        {
            (PlanePoint point, Material face) = (traction.Point, traction.Meets);
            double pull = traction.Normal + (traction.Shear / footing.FrictionOn(face)) - certifier.Overburden[point.Z];
            if (face == Material.Base)
            {
                basePulls[point.Y, point.X] = pull;
            }
            else if (face == Material.OuterSide && footing.Strength.At(0) > 0)
            {
                sidePull = Math.Max(sidePull, pull);
            }
        }

        Matrix columns = space.Plan.Covering(basePulls, certifier.Terms[TensorPart.ZZ]);
        Press(field[TensorPart.ZZ], columns, level => space.Depth.Splines[2].From(level) >= footing.BaseDepth);
        foreach ((int component, Matrix plan) in (sidePull > 0 ? space.Plan.Squeezing() : []).Index())
        {
            Press(field[component], sidePull * plan, _ => true);
        }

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

    private IEnumerable<double> TensionOnBase(Matrix[] field) =>
        certifier.OnFaces(space.InBasis(field)).Where(traction => traction.Meets == Material.Base)
            .Select(traction => traction.Normal);

    /// <summary>
    /// On soil with no strength there can be no column, so this adds the field of an even pressure on the base.
    /// </summary>
    private void PressFluid(Matrix[] field, ModeClass even)
    {
        Capacitance link = even.Links[0];
        Matrix[] none = [.. even.Factors[..6].Select(like => 0 * like)];
        Matrix forces = Matrix.Of(1, link.Count, (_, at) => at < link.StartOf(1) ? -1 : 0);
        Matrix[] pressed = space.Coefficients([even], [Balance(even, Carrying(even, none, forces))]);
        double share = TensionOnBase(field).Zip(TensionOnBase(pressed), (pull, press) => press < -1e-6 ? pull / -press : 0)
            .Append(0).Max();
        Array.ForEach([.. field.Zip(pressed)], pair => pair.First.Add(pair.Second, share));
    }
}
