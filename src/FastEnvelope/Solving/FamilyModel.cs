using System.Buffers;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Mechanisms;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>The caller's units in one of the kernel's. A zero for H means that the foundation can carry none.</summary>
internal readonly record struct Units(double Length, double Force, double HorizontalForce);

/// <summary>The envelope of a family of mechanisms: it launches the kernels, and converts to and from their units.</summary>
internal sealed class FamilyModel<TFamily> : EnvelopeModel
    where TFamily : unmanaged, IFamily
{
    private readonly Launcher launcher;
    private readonly TFamily actual;
    private readonly Units units;
    private readonly Mechanism[] byNumber;
    private readonly double[] table;
    private readonly CapacityKernel<TFamily> search;

    /// <param name="launcher">The back end.</param>
    /// <param name="actual">The family that a caller's candidates are evaluated in.</param>
    /// <param name="searched">The family that is searched, which may stand in for a limit of the actual one.</param>
    /// <param name="space">What is searched.</param>
    /// <param name="units">The units of both.</param>
    /// <param name="mechanisms">All of the family's mechanisms, by number.</param>
    public FamilyModel(
        Launcher launcher, TFamily actual, TFamily searched, SearchSpace space, Units units, IReadOnlyList<Mechanism> mechanisms)
    {
        (this.launcher, this.actual, this.units, byNumber) = (launcher, actual, units, [.. mechanisms]);
        DirectionIndex index = launcher.BuildIndex(searched, space);
        table = index.Table;
        Triple unit = new(units.Force, units.HorizontalForce, units.Force * units.Length);
        Triple capacities = index.Capacities * unit;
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

    public override int Batch => launcher.Batch;

    public override void Factors(in LoadCases cases, Span<double> factors, in Oversight oversight) =>
        Search(cases, factors, 1, oversight);

    public override void Capacities(in LoadCases cases, Span<Capacity> capacities, in Oversight oversight)
    {
        double[] answers = ArrayPool<double>.Shared.Rent(Math.Min(capacities.Length, Batch) * Answer.Width);
        try
        {
            for (int start = 0; start < capacities.Length; start += Batch)
            {
                int count = Math.Min(Batch, capacities.Length - start);
                LoadCases part = cases.Slice(start, count);
                Oversight stretch = oversight.Stretch((double)start / capacities.Length, (double)(start + count) / capacities.Length);
                Search(part, answers.AsSpan(0, count * Answer.Width), Answer.Width, stretch);
                for (int row = 0; row < count; row++)
                {
                    capacities[start + row] = Read(answers, row * Answer.Width, part.Scaled[row], part.HeldAt(row));
                }
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(answers);
        }
    }

    public override void Evaluate(Mechanism mechanism, ReadOnlySpan<double> parameters, Span<Motion> motions, in Oversight oversight) =>
        launcher.Run(
            Candidates(mechanism), new Job { Input = parameters, Output = MemoryMarshal.Cast<Motion, double>(motions), Oversight = oversight });

    public override void LeastBounds(
        Mechanism mechanism, ReadOnlySpan<double> parameters, in LoadCases cases, Span<CandidateBound> bounds, in Oversight oversight)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(checked(bounds.Length * (CandidateBounds.LoadWidth + CandidateBounds.ResultWidth)));
        try
        {
            Span<double> loads = rented.AsSpan(0, bounds.Length * CandidateBounds.LoadWidth);
            Span<double> results = rented.AsSpan(loads.Length, bounds.Length * CandidateBounds.ResultWidth);
            Span<Load> pairs = MemoryMarshal.Cast<double, Load>(loads);
            for (int row = 0; row < bounds.Length; row++)
            {
                (pairs[2 * row], pairs[(2 * row) + 1]) = (cases.Scaled[row], cases.HeldAt(row));
            }

            launcher.Reduce(Candidates(mechanism), new Job { Input = parameters, Extra = loads, Output = results, Oversight = oversight });
            for (int row = 0; row < bounds.Length; row++)
            {
                bounds[row] = new(results[row * CandidateBounds.ResultWidth], (int)results[(row * CandidateBounds.ResultWidth) + 1]);
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    private CandidateKernel<TFamily> Candidates(Mechanism mechanism)
    {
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

    private void Search(in LoadCases cases, Span<double> answers, int answerWidth, in Oversight oversight)
    {
        CapacityKernel<TFamily> kernel = search;
        kernel.AnswerWidth = answerWidth;
        kernel.HeldWidth = cases.HeldEach.IsEmpty ? 0 : 3;
        kernel.CommonHeld = new(cases.HeldByAll.V, cases.HeldByAll.H, cases.HeldByAll.M);
        launcher.Run(kernel, new Job
        {
            Table = table,
            Input = MemoryMarshal.Cast<Load, double>(cases.Scaled),
            Extra = MemoryMarshal.Cast<Load, double>(cases.HeldEach),
            Output = answers,
            Oversight = oversight,
        });
    }

    private Capacity Read(double[] answers, int at, Load scaled, Load held)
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
        Triple velocity = governing.Velocity * new Triple(1, 1, 1 / units.Length);

        // Adding zero turns -0 into 0.
        velocity = (velocity * (1 / Math.Sqrt(velocity.Dot(velocity)))) + default(Triple);
        return capacity with
        {
            Velocity = new(velocity.V, velocity.H, velocity.M),
            Mechanism = mechanism,
            Parameters = new(
                mechanism.Info.Parameters.Length,
                governing.Parameters.First.Value * mechanism.UnitOf(0, units.Length),
                governing.Parameters.Second.Value * mechanism.UnitOf(1, units.Length),
                governing.Parameters.Third.Value * mechanism.UnitOf(2, units.Length)),
        };
    }
}
