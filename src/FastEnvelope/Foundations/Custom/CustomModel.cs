using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <inheritdoc/>
internal sealed class CustomFoundation<TMechanism> : CustomFoundation
    where TMechanism : unmanaged, IMechanism
{
    private readonly CustomFamily<TMechanism> family;

    public CustomFoundation(TMechanism mechanism, string name, IEnumerable<ParameterRange> ranges, Symmetry symmetry)
        : base(name, ranges, symmetry)
    {
        (ParameterRange first, ParameterRange second) = (Ranges[0], Ranges.ElementAtOrDefault(1));
        family.Mechanism = mechanism;
        family.Least = new() { First = first.Least, Second = second.Least };
        family.Span = new() { First = first.Greatest - first.Least, Second = second.Greatest - second.Least };
    }

    internal override EnvelopeModel Model(Launcher launcher) => new CustomModel<TMechanism>(launcher, this, family);

    internal override Motion[] Evaluate(Launcher launcher, ReadOnlySpan<double> shares)
    {
        var motions = new Motion[shares.Length / 2];
        CandidateKernel<CustomFamily<TMechanism>> kernel = new()
        {
            Family = family,
            ParameterCount = 2,
            ToKernel = new() { First = 1, Second = 1, Third = 1 },
            Limits = new() { First = 1, Second = 1 },
            ToCaller = new() { W = 1, U = 1, Omega = 1, Dissipation = 1 },
        };
        launcher.RunOnHost(kernel, new Job { Input = shares, Output = MemoryMarshal.Cast<Motion, double>(motions.AsSpan()) });
        return motions;
    }
}

/// <summary>The envelope of a user's mechanism.</summary>
internal sealed class CustomModel<TMechanism> : EnvelopeModel
    where TMechanism : unmanaged, IMechanism
{
    private const int GridSide = 24;

    private readonly CustomFoundation foundation;
    private readonly BoxCapacity<CustomFamily<TMechanism>> search;
    private readonly double[] table;

    public CustomModel(Launcher launcher, CustomFoundation foundation, CustomFamily<TMechanism> family)
        : base(launcher, LoadResult.Width)
    {
        this.foundation = foundation;
        MechanismSurvey survey = new(foundation, GridSide);
        Motion[] motions = survey.Motions(launcher);
        foreach (string fault in survey.FaultsIn(motions))
        {
            throw new InvalidInputException("mechanism", $"{fault}");
        }

        Vhm[] velocities = Array.ConvertAll(motions, motion => motion.Velocity.ToVhm() * (1 / motion.Dissipation));
        Vhm unit = new(
            velocities.Max(v => Math.Abs(v.V)), velocities.Max(v => Math.Abs(v.H)), velocities.Max(v => Math.Abs(v.M)));
        family.Capacities = new(unit.V > 0 ? 1 / unit.V : 1, unit.H > 0 ? 1 / unit.H : 1, unit.M > 0 ? 1 / unit.M : 1);
        double[] signs = foundation.Symmetry switch
        {
            Symmetry.None => [1, 1, 1],
            Symmetry.Mirrored => [1, 1, 1, 1, -1, -1],
            Symmetry.Reversed => [1, 1, 1, -1, -1, -1],
            _ => [1, 1, 1, 1, -1, -1, -1, -1, -1, -1, 1, 1],
        };
        table =
        [
            .. signs,
            .. velocities.Select(velocity => velocity * family.Capacities).Zip(survey.Shares).SelectMany(
                row =>
                    new[] { row.First.V, row.First.H, row.First.M, row.Second.Second * BoxTable.Side,
                        row.Second.First * BoxTable.Side }),
        ];
        search = new()
        {
            Refiner = new(family, BoxTable.Side),
            Columns = new() { ToUnit = unit },
            Variants = signs.Length / BoxTable.SignsWidth,
            CandidatesInQuarter = velocities.Length / BoxTable.Quarters,
            Breadth = foundation.Ranges.Count > 1 ? BoxTable.Side : 0,
        };
    }

    public override ResultKind Kind => ResultKind.UpperBound;

    public override Load Extreme(Axis axis, double sign) =>
        new YieldSurface(this)
            .Dissipation(Velocity.Of(default(Load).With(axis, sign).ToVhm())) is { Rate: < double.PositiveInfinity } found
            ? found.Load
            : default(Load).With(axis, sign * double.PositiveInfinity);

    protected override EnvelopeFrame Survey() => EnvelopeFrame.AboutOrigin(Load.Of(search.Columns.ToUnit.Inverse));

    protected override void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress) =>
        Launcher.Run(
        new RowKernel<BoxCapacity<CustomFamily<TMechanism>>>(
            search with { Columns = cases.Columns(search.Columns.ToUnit, width) }),
        cases.ToJob(table, answers, progress));

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadResult(answers, at, scaled, held);
        IReadOnlyList<ParameterRange> ranges = foundation.Ranges;
        (double first, double second) = (answers[at + LoadResult.Parameters], answers[at + LoadResult.Parameters + 1]);
        return capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails ? capacity : capacity with
        {
            Mechanism = foundation.Mechanism,
            Parameters = new(ranges.Count, ranges[0].At(first), ranges.Count > 1 ? ranges[1].At(second) : 0, 0),
        };
    }
}
