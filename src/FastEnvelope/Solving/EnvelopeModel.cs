using System.Buffers;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Plasticity;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>What an <see cref="Envelope"/> needs from a kind of foundation. Arguments have been checked.</summary>
internal abstract class EnvelopeModel(Launcher launcher, int answerWidth)
{
    private Lazy<Load>? axisCapacities;
    private EnvelopeFrame? frame;

    public abstract ResultKind Kind { get; }

    public string[] Remarks { get; set; } = [];

    public IReadOnlyList<string> Notes => Array.AsReadOnly(Remarks);

    /// <summary>Gives a result's warning, or null.</summary>
    public Func<Capacity, string?>? Warn { get; set; }

    public Sentences Sentences { get; } = new();

    /// <summary>Whether more V can raise the H or M that is carried, as it does by friction or on a base that lifts.</summary>
    public virtual bool GainsFromV => Covers(Axis.V) && Covers(Axis.H);

    public virtual Load AxisCapacities =>
        (axisCapacities ??= new(() => new(Along(Axis.V), Along(Axis.H), Along(Axis.M)))).Value;

    /// <summary>The one axis along which the envelope is an endless prism, if there is one.</summary>
    public virtual Axis? OpenAxis => null;

    public EnvelopeFrame Frame => frame ??= Survey();

    /// <summary>Whether the envelope is known to be convex, as a yield surface must be.</summary>
    public virtual bool IsConvex => true;

    /// <summary>
    /// The error in the normals of <see cref="WithAccurateNormals"/>, or in the points of <see cref="IKnownByVelocity"/>.
    /// </summary>
    public virtual double Noise => 1e-8;

    /// <summary>An envelope that is proved to lie within the true one, or null.</summary>
    public EnvelopeModel? Inner { get; init; }

    /// <summary>For a slice of six components: which three stand as V, H and M, and the values of the others.</summary>
    public (SpatialAxis[] Axes, SpatialLoad Held)? Slice { get; init; }

    /// <summary>The axes of a slice that is not along three of the components, or null.</summary>
    public SliceThrough? Through { get; init; }

    /// <summary>Whether an upper bound has gone into its results, which may therefore be too high by any amount.</summary>
    public virtual bool RestsOnUpperBound => Kind == ResultKind.UpperBound;

    /// <summary>Whether it adds up several footings or piles, each as if it stood alone.</summary>
    public virtual bool HasSeveralElements => false;

    /// <summary>Why some of those stand too close together for that, or null.</summary>
    public virtual string? Interaction => null;

    /// <summary>Whether its lower bound allows for its elements' effect on each other, however close they stand.</summary>
    public virtual bool ProvesElementsTogether => false;

    /// <summary>How many loads a caller that works in pieces should pass at once.</summary>
    public int Batch => Launcher.Batch;

    protected Launcher Launcher { get; } = launcher;

    /// <summary>Puts a warning, if there is one, among the notes and on every result.</summary>
    public EnvelopeModel WarningAlways(string? warning)
    {
        if (warning is not null)
        {
            (Remarks, Warn) = ([.. Remarks, warning], _ => warning);
        }

        return this;
    }

    /// <summary>Gives -1 where the search did not converge.</summary>
    public void Factors(in LoadSpans cases, Span<double> factors, in ProgressScope progress) =>
        Search(cases, factors, 1, progress);

    public void Capacities(in LoadSpans cases, Span<Capacity> capacities, in ProgressScope progress)
    {
        double[] answers = ArrayPool<double>.Shared.Rent(Math.Min(capacities.Length, Batch) * answerWidth);
        try
        {
            for (int start = 0; start < capacities.Length; start += Batch)
            {
                int count = Math.Min(Batch, capacities.Length - start);
                LoadSpans part = cases.Slice(start, count);
                Search(
                    part, answers.AsSpan(0, count * answerWidth), answerWidth, progress.Part(start, count, capacities.Length));
                for (int row = 0; row < count; row++)
                {
                    capacities[start + row] = Read(answers, row * answerWidth, part.Scaled[row], part.HeldAt(row));
                }
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(answers);
        }
    }

    public Capacity Capacity(Load scaled, Load held)
    {
        Capacity capacity = default;
        Capacities(new(new(in scaled), new(in held)), new(ref capacity), default);
        return capacity;
    }

    /// <summary>Gives results their lower bounds, if there is an inner envelope.</summary>
    public virtual void AddLowerBounds(in LoadSpans cases, Span<Capacity> results, CancellationToken cancellation)
    {
        if (Inner is not null)
        {
            double[] lower = ArrayPool<double>.Shared.Rent(results.Length);
            Inner.Factors(cases, lower.AsSpan(0, results.Length), new(null, cancellation));
            for (int row = 0; row < results.Length; row++)
            {
                results[row] = results[row] with { LowerBound = Math.Min(lower[row], results[row].Factor) };
            }

            ArrayPool<double>.Shared.Return(lower);
        }
    }

    /// <summary>The same envelope, searched for its normals as well as for its factors.</summary>
    public virtual EnvelopeModel WithAccurateNormals() => this;

    /// <summary>One load's yield value about the origin, if the model can start from the last.</summary>
    public virtual YieldValue? Resume(Load load, in YieldValue last) => null;

    /// <summary>The text of its saved envelope.</summary>
    public virtual string SavedText(Foundation foundation) => SavedEnvelope.Write(foundation, []);

    public virtual bool Covers(Axis axis) => true;

    /// <summary>Refuses a load with a component that the method does not cover. A lone load's first row is -1.</summary>
    public virtual void RequireCovered(ReadOnlySpan<Load> loads, string field, int first = 0)
    {
        for (Axis axis = Axis.V; axis <= Axis.M; axis++)
        {
            for (int row = Covers(axis) ? loads.Length : 0; row < loads.Length; row++)
            {
                if (loads[row][axis] != 0)
                {
                    throw new InvalidInputException(
                        FieldOf(field, first + row, axis),
                        $"must be 0, because this method does not cover {axis}, but is {loads[row][axis]}.");
                }
            }
        }
    }

    /// <summary>A point of the envelope that is furthest along an axis, in the sense of a sign.</summary>
    public virtual Load Extreme(Axis axis, double sign) => ExtremeSearch.Find(this, axis, sign, side: 15);

    public virtual void Evaluate(
        Mechanism mechanism, ReadOnlySpan<double> parameters, Span<Motion> motions, in ProgressScope progress) =>
        throw NoCandidates();

    public virtual void LeastBounds(
        Mechanism mechanism, ReadOnlySpan<double> parameters, in LoadSpans cases, Span<CandidateBound> bounds,
        in ProgressScope progress) =>
        throw NoCandidates();

    protected static string FieldOf(string field, int row, Axis axis) =>
        row < 0 ? $"{field}.{axis}" : $"{field}[{row}].{axis}";

    protected static InvalidInputException NoCandidates() =>
        new("mechanism", $"must be one of StripMechanisms, on the envelope of a strip on clay.");

    protected abstract EnvelopeFrame Survey();

    /// <summary>Launches the search. A row of answers is the factor alone, or as wide as the constructor was told.</summary>
    protected abstract void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress);

    protected abstract Capacity Read(double[] answers, int at, Load scaled, Load held);

    /// <summary>The part of a result that every <see cref="LoadResult"/> holds.</summary>
    protected Capacity ReadResult(double[] answers, int at, Load scaled, Load held)
    {
        double factor = answers[at + LoadResult.Factor];
        var status = (CapacityStatus)answers[at + LoadResult.Status];
        bool fails = status is not (CapacityStatus.ZeroLoad or CapacityStatus.NeverFails);
        return new()
        {
            Factor = factor,
            AtFailure = held.Plus(factor, scaled),
            Velocity = fails ? Velocity.Unit(Vhm.Read(new ArrayBuffer(answers), at + LoadResult.Velocity)) : default,
            Status = status,
            Kind = Kind,
        };
    }

    private double Along(Axis axis) => Covers(axis) ? Capacity(default(Load).With(axis, 1), default).Factor : 0;
}

/// <summary>A model that tells directly which load does most work on a velocity.</summary>
internal interface IKnownByVelocity
{
    void Resist(ReadOnlySpan<Velocity> velocities, Span<Load> loads);
}

/// <summary>
/// A model whose closest points can be sought on its mechanisms' own parameters. Loads are in units of a scale, about the origin.
/// A row on which it gives up is left to the general search.
/// </summary>
internal interface IKnownByMechanism
{
    void Return(in Vhm scale, Span<ReturnRow> rows);

    /// <summary>Gives NaN where it gives up.</summary>
    void Support(in Vhm scale, ReadOnlySpan<Vhm> velocities, Span<Vhm> loads);
}

/// <summary>Scaled loads, with no held load, one for them all, or one for each.</summary>
internal readonly ref struct LoadSpans(ReadOnlySpan<Load> scaled, ReadOnlySpan<Load> held)
{
    private readonly ReadOnlySpan<Load> held = held;

    public ReadOnlySpan<Load> Scaled { get; } = scaled;

    public ReadOnlySpan<Load> HeldEach { get; } = held.Length > 1 ? held : default;

    public Load HeldByAll { get; } = held.Length == 1 ? held[0] : default;

    public int HeldWidth => HeldEach.IsEmpty ? 0 : 3;

    public static LoadSpans Checked(ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held)
    {
        if (held.Length > 1 && held.Length != loads.Length)
        {
            throw new InvalidInputException(nameof(held), $"must have 0, 1 or {loads.Length} elements, but has {held.Length}.");
        }

        Require.Finite(loads, nameof(loads));
        Require.Finite(held, nameof(held));
        return new(loads, held);
    }

    public Load HeldAt(int row) => HeldEach.IsEmpty ? HeldByAll : HeldEach[row];

    public LoadSpans Slice(int start, int count) =>
        new(Scaled.Slice(start, count), HeldEach.IsEmpty ? held : HeldEach.Slice(start, count));

    public LoadColumns Columns(Vhm toUnit, int answerWidth) =>
        new() { ToUnit = toUnit, HeldWidth = HeldWidth, CommonHeld = HeldByAll.ToVhm(), AnswerWidth = answerWidth };

    public Job ToJob(double[] table, Span<double> answers, ProgressScope progress) => new()
    {
        Table = table,
        Input = MemoryMarshal.Cast<Load, double>(Scaled),
        Extra = MemoryMarshal.Cast<Load, double>(HeldEach),
        Output = answers,
        Progress = progress,
    };
}
