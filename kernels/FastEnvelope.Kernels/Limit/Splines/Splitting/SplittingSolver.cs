using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Criteria;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Searches a space for the best field under one load, by the alternating direction method of multipliers in its linearised
/// form. E takes a field x to its tensors at the points, W weighs them, and M is at least EᵀWE and is diagonal in the modes:
/// <code>
///   m ← the criterion's update of m + E·(x + 2·move), at each point
///   move ← the least of ½|move|² in M, plus (EᵀW·m)·move, that keeps the field admissible and meets the load
/// </code>
/// Both are over-relaxed. It proves nothing, and runs in single precision. A certifier decides what its fields are worth.
/// </summary>
internal sealed class SplittingSolver : IDisposable
{
    private const int Six = SixVector.Count;

    private readonly FieldSpace space;
    private readonly StepProgram program;
    private readonly StageMachine machine;
    private readonly Matrix rigid = new(Six, Six);

    public SplittingSolver(Launcher launcher, FieldSpace space, ModeSymmetry symmetry)
    {
        (this.space, Symmetry) = (space, symmetry);
        (Classes, Points) = (space.Classes(symmetry, launcher), space.SearchPoints.Folded(symmetry));
        ProgramBuilder builder = new(launcher.Padding);
        program = new(builder, space, Classes, Points);
        if (space.Footing.Seabed.HasFriction)
        {
            program.WriteStep(default(Coulomb));
        }
        else
        {
            program.WriteStep(default(Tresca));
        }

        machine = launcher.Load(builder.Build());
        machine.Write(program.State.Offset + Six, [1]);
        foreach (Capacitance link in Classes.SelectMany(part => part.Links))
        {
            rigid.AddProduct(link.Motions.Transposed(), link.Inverse * link.Motions);
        }
    }

    public ModeSymmetry Symmetry { get; }

    public ModeClass[] Classes { get; }

    public Sampling Points { get; }

    public double Relaxation { get; set; } = 1.8;

    /// <summary>With friction: a multiple of every strength. At 0, a velocity has only to keep its flow rule.</summary>
    public double StrengthShare { get; set; } = 1;

    /// <summary>With friction: the rate at which a velocity must swell beyond its flow rule, where its weight is usual.</summary>
    public double Swelling { get; set; }

    /// <summary>The footing's motion in a velocity, or the load that a stress carries.</summary>
    public double[] State => Read(program.State).Values[..Six];

    /// <summary>Takes steps towards the least dissipation at unit work, or the greatest load.</summary>
    /// <param name="scaled">The load whose factor is sought.</param>
    /// <param name="held">The load that is held.</param>
    /// <param name="workRate">
    /// The work of the scaled load on the velocity, or on the strain rates that a stress's multipliers are.
    /// </param>
    /// <param name="steps">How many.</param>
    /// <param name="following">The share by which the field's running mean follows it at each step.</param>
    /// <param name="cancellation">Checked at each step.</param>
    public void Run(double[] scaled, double[] held, double workRate, int steps, double following, CancellationToken cancellation)
    {
        // The footing's own equations are C·y + seen = held + factor·scaled, with scaled·y given.
        Matrix inverse = Factorise.Inverse(rigid), load = Matrix.RowOf(scaled), along = load * inverse;
        along = 1 / Math.Max((along * load.Transposed())[0, 0], 1e-300) * along;
        Matrix across = inverse - ((load * inverse).Transposed() * along);
        Matrix constant = (Matrix.RowOf(held) * across) + (workRate * along);
        Matrix multipliers = Matrix.Stack(-1 * across, -1 * (space.IsVelocity ? load.Transposed() * along : across), constant);
        Matrix change = space.IsVelocity
            ? multipliers
            : (multipliers * rigid) + Matrix.Identity(Six).Block(0, 0, multipliers.Rows, Six);
        machine.Write(
            program.Rule.Offset, ProgramBuilder.Singles(Matrix.Beside(multipliers, Relaxation * change), program.Rule.Columns));
        machine.Write(program.Shares.Offset, [(float)Relaxation, (float)following, (float)StrengthShare, (float)Swelling]);
        machine.Run(steps, cancellation);
    }

    /// <summary>Starts again from the last field, with no multipliers.</summary>
    public void ClearMultipliers(double share = 1)
    {
        machine.Write(program.Multipliers.Offset, new float[program.Multipliers.Rows * program.Multipliers.Columns]);
        foreach (ClassMemory part in program.Classes)
        {
            float[] field = new float[part.Field.Rows * part.Field.Columns];
            machine.Read(part.Field.Offset, field);
            field = Array.ConvertAll(field, value => (float)(value * share));
            machine.Write(part.Field.Offset, field);
            machine.Write(part.Ahead.Offset, field);
        }

        machine.Write(program.State.Offset, Array.ConvertAll(State, value => (float)(value * share)));
    }

    /// <summary>Adds to the field, in the layout of <see cref="Amplitudes"/>.</summary>
    public void Shift(Matrix[][] changes)
    {
        foreach ((ClassMemory part, Matrix[] change) in program.Classes.Zip(changes))
        {
            Matrix rows = Matrix.Stack(change).Reshaped(part.Class.Modes.Columns);
            foreach (Region region in (ReadOnlySpan<Region>)[part.Field, part.Ahead, part.Mean])
            {
                float[] values = new float[region.Rows * region.Columns];
                machine.Read(region.Offset, values);
                for (int row = 0; row < rows.Rows; row++)
                {
                    for (int column = 0; column < rows.Columns; column++)
                    {
                        values[(row * part.RowLength) + column] += (float)rows[row, column];
                    }
                }

                machine.Write(region.Offset, values);
            }
        }
    }

    /// <summary>The running mean of the field, for each class and variable.</summary>
    public Matrix[][] Amplitudes() => Array.ConvertAll(program.Classes, part =>
    {
        Matrix padded = Read(part.Mean).Reshaped(part.RowLength);
        Matrix all = padded.Block(0, 0, padded.Rows, part.Class.Modes.Columns).Reshaped(part.Class.Modes.Count);
        int rows = all.Rows / space.DepthModes.Length;
        return Enumerable.Range(0, space.DepthModes.Length).Select(variable => all.Block(variable * rows, 0, rows, all.Columns))
            .ToArray();
    });

    /// <summary>Twice the energy of a load on ground that is elastic with the search's own stiffness.</summary>
    public double Energy(double[] load) => Matrix.Dot((Matrix.RowOf(load) * Factorise.Inverse(rigid)).Values, load);

    public void Dispose() => machine.Dispose();

    private Matrix Read(Region region)
    {
        float[] values = new float[region.Rows * region.Columns];
        machine.Read(region.Offset, values);
        return new(region.Rows, region.Columns, Array.ConvertAll(values, value => (double)value));
    }
}
