using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>The envelope of a method that gives the factor on a whole load directly.</summary>
/// <param name="launcher">The back end.</param>
/// <param name="law">The method.</param>
/// <param name="size">Roughly the greatest V, H and M, none of them zero.</param>
/// <param name="kind">What its numbers are.</param>
/// <param name="mechanisms">By the law's numbers.</param>
internal class RadialModel<TLaw>(Launcher launcher, TLaw law, Load size, ResultKind kind, Mechanism[] mechanisms)
    : EnvelopeModel(launcher, LoadResult.Width)
    where TLaw : unmanaged, IRadialLaw
{
    public double[] Table { get; init; } = [0];

    public override ResultKind Kind => kind;

    public override bool IsConvex => this is IKnownByVelocity;

    public override Load Extreme(Axis axis, double sign) => ExtremeSearch.Find(this, axis, sign, side: 9);

    protected override EnvelopeFrame Survey()
    {
        Load middle = new(AxisCapacities.V * 0.4, 0, 0);
        Vhm reach = new(middle.V, Capacity(new(0, 1, 0), middle).Factor, Capacity(new(0, 0, 1), middle).Factor);
        Load[] rays = [.. EnvelopeFrame.Directions.Select(direction => Load.Of(direction * reach)).Where(ray => ray != default)];
        return EnvelopeFrame.Around(FailurePoints.Trace(this, middle, rays, default).Points);
    }

    protected override void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress) =>
        Launcher.Run(
        new RowKernel<RadialCapacity<TLaw>>(
            new() { Law = law, Columns = cases.Columns(new(1 / size.V, 1 / size.H, 1 / size.M), width) }),
        cases.ToJob(Table, answers, progress));

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadResult(answers, at, scaled, held);
        if (capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        Mechanism mechanism = mechanisms[(int)answers[at + LoadResult.Mechanism]];
        MechanismParameters parameters = new(
            mechanism.ParameterNames.Count, answers[at + LoadResult.Parameters], answers[at + LoadResult.Parameters + 1],
            answers[at + LoadResult.Parameters + 2]);
        CapacityStatus status = capacity is not { Factor: 0, Status: CapacityStatus.Ok } ? capacity.Status
            : mechanism == NoTension.Uplift ? CapacityStatus.Uplift
            : mechanism == NoTension.Overturning ? CapacityStatus.OutsideBase
            : CapacityStatus.Ok;
        return capacity with { Mechanism = mechanism, Parameters = parameters, Status = status };
    }
}
