using System.Buffers;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Plasticity;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>The caller's units in one of the kernel's. A zero for H means that the foundation can carry none.</summary>
internal readonly record struct KernelUnits(double Length, double Force, double HorizontalForce)
{
    public Vhm OfLoad => new(Force, HorizontalForce, Force * Length);
}

/// <summary>The envelope of a family of mechanisms: it launches the kernels, and converts to and from their units.</summary>
internal sealed class FamilyModel<TFamily> : EnvelopeModel, IKnownByMechanism
    where TFamily : unmanaged, IFamily
{
    private readonly TFamily actual;
    private readonly KernelUnits units;
    private readonly Mechanism[] byNumber;
    private readonly double[] table;
    private CapacityKernel<TFamily> search;

    // It fills as dissipations are asked for. Their scale is the same in every call.
    private double[]? byVelocity;

    /// <param name="launcher">The back end.</param>
    /// <param name="actual">The family that a caller's candidates are evaluated in.</param>
    /// <param name="searched">The family that is searched, which may stand in for a limit of the actual one.</param>
    /// <param name="space">What is searched.</param>
    /// <param name="units">The units of both.</param>
    /// <param name="mechanisms">All of the family's mechanisms, by number.</param>
    public FamilyModel(
        Launcher launcher, TFamily actual, TFamily searched, SearchSpace space, KernelUnits units,
            IReadOnlyList<Mechanism> mechanisms)
        : base(launcher, Answer.Width)
    {
        (this.actual, this.units, byNumber) = (actual, units, [.. mechanisms]);
        DirectionIndex index = launcher.BuildIndex(searched, space);
        table = index.Table;
        Vhm unit = units.OfLoad;
        Vhm capacities = index.Capacities * unit;
        AxisCapacities = new(capacities.V, capacities.H, capacities.M);
        search = new()
        {
            Refiner = new(searched, space.SlidingLimit),
            Scales = new(new(Per(unit.V, capacities.V), Per(unit.H, capacities.H), Per(unit.M, capacities.M)), index.AxisScale),
            MechanismCount = mechanisms.Count,
        };

        static double Per(double unit, double capacity) => capacity is > 0 and < double.PositiveInfinity ? 1 / unit : 0;
    }

    public override ResultKind Kind => ResultKind.UpperBound;

    public override Load AxisCapacities { get; }

    public override bool GainsFromV => false;

    public override EnvelopeModel WithAccurateNormals()
    {
        var copy = (FamilyModel<TFamily>)MemberwiseClone();
        copy.search.Scales = new(search.Scales.ToKernel, search.Scales.ToGrid, accuracy: 0);
        return copy;
    }

    public override YieldValue? Resume(Load load, in YieldValue last)
    {
        LoneRow row = new() { Vector = load.ToVhm(), Hint = last.Hint };
        Span<double> numbers = MemoryMarshal.Cast<LoneRow, double>(new Span<LoneRow>(ref row));
        Launcher.RunOnHost(new LoneSearch<TFamily>(search), new Job { Table = table, Input = numbers, Output = numbers });
        return row is { Status: (int)QueryStatus.Solved, Factor: > 0 }
            ? new() { Value = (1 / row.Factor) - 1, Gradient = Velocity.Of(row.Vector * search.Scales.ToKernel), Hint = row.Hint }
            : null;
    }

    public void Return(in Vhm scale, Span<ReturnRow> rows)
    {
        Span<double> numbers = MemoryMarshal.Cast<ReturnRow, double>(rows);
        Launcher.RunOnHost(
            new FaceReturns<TFamily>(InUnitsOf(scale)), new Job { Table = table, Input = numbers, Output = numbers });
    }

    public void Support(in Vhm scale, ReadOnlySpan<Vhm> velocities, Span<Vhm> loads)
    {
        Launcher.RunOnHost(new FaceSupports<TFamily>(InUnitsOf(scale)), new Job
        {
            Table = table,
            Input = MemoryMarshal.Cast<Vhm, double>(velocities),
            Extra = byVelocity ??= new double[VelocityIndex.Length],
            Output = MemoryMarshal.Cast<Vhm, double>(loads),
        });
    }

    public override void Evaluate(
        Mechanism mechanism, ReadOnlySpan<double> parameters, Span<Motion> motions, in ProgressScope progress) =>
        Launcher.Run(
            Candidates(mechanism),
            new Job { Input = parameters, Output = MemoryMarshal.Cast<Motion, double>(motions), Progress = progress });

    public override void LeastBounds(
        Mechanism mechanism, ReadOnlySpan<double> parameters, in LoadSpans cases, Span<CandidateBound> bounds,
        in ProgressScope progress)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(
            checked(bounds.Length * (CandidateBounds.LoadWidth + LeastRows.ResultWidth)));
        try
        {
            Span<double> loads = rented.AsSpan(0, bounds.Length * CandidateBounds.LoadWidth);
            Span<double> results = rented.AsSpan(loads.Length, bounds.Length * LeastRows.ResultWidth);
            Span<Load> pairs = MemoryMarshal.Cast<double, Load>(loads);
            for (int row = 0; row < bounds.Length; row++)
            {
                (pairs[2 * row], pairs[(2 * row) + 1]) = (cases.Scaled[row], cases.HeldAt(row));
            }

            Launcher.Reduce<CandidateKernel<TFamily>, CandidateBounds>(
                Candidates(mechanism), new Job { Input = parameters, Extra = loads, Output = results, Progress = progress });
            for (int row = 0; row < bounds.Length; row++)
            {
                bounds[row] = new(
                    results[row * LeastRows.ResultWidth], (int)results[(row * LeastRows.ResultWidth) + 1]);
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    /// <summary>Solves loads whose soils differ. A variation is a held load followed by a stiffening.</summary>
    public void Vary(
        ReadOnlySpan<Load> scaled, ReadOnlySpan<double> variations, Span<Capacity> capacities, in ProgressScope progress)
    {
        double[] answers = ArrayPool<double>.Shared.Rent(scaled.Length * Answer.Width);
        Job job = new LoadSpans(scaled, []).ToJob(table, answers.AsSpan(0, scaled.Length * Answer.Width), progress);
        Launcher.Run(search with { AnswerWidth = Answer.Width, HeldWidth = 4 }, job with { Extra = variations });
        for (int row = 0; row < scaled.Length; row++)
        {
            capacities[row] = Read(answers, row * Answer.Width, scaled[row], default);
        }

        ArrayPool<double>.Shared.Return(answers);
    }

    protected override EnvelopeFrame Survey() => EnvelopeFrame.AboutOrigin(AxisCapacities);

    protected override void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress) =>
        Launcher.Run(
        search with { AnswerWidth = width, HeldWidth = cases.HeldWidth, CommonHeld = cases.HeldByAll.ToVhm() },
        cases.ToJob(table, answers, progress));

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        double factor = answers[at + Answer.Factor];
        var status = (CapacityStatus)answers[at + Answer.Status];
        Capacity capacity = new() { Factor = factor, AtFailure = held.Plus(factor, scaled), Status = status, Kind = Kind };
        if (status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        var governing = Candidate.Read(new ArrayBuffer(answers), at + Answer.Governing);
        Mechanism mechanism = byNumber[governing.Mechanism];
        return capacity with
        {
            Velocity = Velocity.Unit(governing.Velocity * new Vhm(1, 1, 1 / units.Length)),
            Mechanism = mechanism,
            Parameters = new(
                mechanism.Info.Parameters.Length,
                governing.Parameters.First.Value * mechanism.UnitOf(0, units.Length),
                governing.Parameters.Second.Value * mechanism.UnitOf(1, units.Length),
                governing.Parameters.Third.Value * mechanism.UnitOf(2, units.Length)),
        };
    }

    private CapacityKernel<TFamily> InUnitsOf(in Vhm scale) =>
        search with { Scales = new(search.Scales.ToKernel * scale, search.Scales.ToGrid, accuracy: 0) };

    private CandidateKernel<TFamily> Candidates(Mechanism mechanism)
    {
        if (mechanism.Number >= byNumber.Length || byNumber[mechanism.Number] != mechanism)
        {
            throw NoCandidates();
        }

        // A translation has unit speed, and a rotation unit rate.
        double speed = mechanism.Info.Rotates ? units.Length : 1;
        return new()
        {
            Family = actual,
            Mechanism = mechanism.Number,
            ParameterCount = mechanism.ParameterNames.Count,
            ToKernel = new() { First = ToKernel(0), Second = ToKernel(1), Third = ToKernel(2) },
            Limits = new() { First = mechanism.LimitOf(0), Second = mechanism.LimitOf(1), Third = mechanism.LimitOf(2) },
            ToCaller = new() { W = speed, U = speed, Omega = 1, Dissipation = units.Force * speed },
        };

        double ToKernel(int parameter) => 1 / mechanism.UnitOf(parameter, units.Length);
    }
}
