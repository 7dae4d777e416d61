using System.Buffers;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Polytopes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>The outer or the inner polytope of a slice, as an ordinary envelope.</summary>
internal sealed class SliceModel : EnvelopeModel
{
    // A load that goes no further than this share of the envelope's size has only met rounding.
    private const double Rounding = 1e-11;

    private static readonly Mechanism StressField = new("stress-field");

    private readonly Load centre;
    private readonly Vhm toUnit;
    private readonly int flatSides;
    private readonly double[] table;
    private readonly (Velocity Velocity, Mechanism Mechanism, string? Warning)[] sides;

    /// <param name="launcher">The back end.</param>
    /// <param name="polytope">In the kernels' units, about the centre.</param>
    /// <param name="unit">The caller's load for each of those units.</param>
    /// <param name="centre">In the caller's units.</param>
    /// <param name="describe">Gives an outer side's mechanism and warning. It is null for an inner polytope.</param>
    public SliceModel(Launcher launcher, SlicePolytope polytope, Vhm unit, Vhm centre, Func<Side, (Mechanism, string?)>? describe)
        : base(launcher, LoadResult.Width)
    {
        (this.centre, toUnit, flatSides) = (Load.Of(centre), (polytope.Scale * unit).Inverse, polytope.FlatSides);
        IsInner = describe is null;
        table = new FacetIndex(Array.ConvertAll(polytope.Sides, polytope.PlaneOf)).ToTable(_ => 2);
        Corners = Array.ConvertAll(polytope.Corners, corner => Load.Of(centre + (corner * unit)));
        sides = Array.ConvertAll(polytope.Sides, side =>
            (describe?.Invoke(side) ?? (StressField, null)) is var (mechanism, warning)
            ? (Velocity.Unit(side.Normal * unit.Inverse), mechanism, warning)
            : default);
    }

    public override ResultKind Kind => IsEstimate ? ResultKind.Estimate : IsInner ? ResultKind.LowerBound : ResultKind.UpperBound;

    public bool IsInner { get; }

    /// <summary>Whether it is a bound only for another soil, which stands in for the real one.</summary>
    public bool IsEstimate { get; init; }

    public Load[] Corners { get; }

    public bool Lifts { get; init; }

    public override bool GainsFromV => Lifts && (Slice?.Axes[0] ?? SpatialAxis.V) == SpatialAxis.V;

    public override Load Extreme(Axis axis, double sign) => Corners.MaxBy(corner => sign * corner[axis]);

    protected override EnvelopeFrame Survey() => EnvelopeFrame.Around(
        [.. EnvelopeFrame.Directions.Select(direction =>
            Corners.MaxBy(corner => (corner.Plus(-1, centre).ToVhm() * toUnit).Dot(direction)))]);

    protected override void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress)
    {
        int total = cases.Scaled.Length;
        Load[] held = ArrayPool<Load>.Shared.Rent(Math.Min(total, Batch));
        try
        {
            for (int start = 0; start < total; start += Batch)
            {
                int count = Math.Min(Batch, total - start);
                LoadSpans given = cases.Slice(start, count);
                int holding = given.HeldEach.IsEmpty ? 1 : count;
                for (int row = 0; row < holding; row++)
                {
                    held[row] = given.HeldAt(row).Plus(-1, centre);
                }

                LoadSpans part = new(given.Scaled, held.AsSpan(0, holding));
                Span<double> rows = answers.Slice(start * width, count * width);
                FacetCapacity formula = new() { Columns = part.Columns(toUnit, width), FacetsThroughOrigin = flatSides };
                Launcher.Run(new RowKernel<FacetCapacity>(formula), part.ToJob(table, rows, progress with { Listener = null }));
                for (int row = 0; row < count && centre != default; row++)
                {
                    ref double factor = ref rows[(row * width) + (width == 1 ? 0 : LoadResult.Factor)];
                    factor = factor * (part.Scaled[row].ToVhm() * toUnit).Size < Rounding ? 0 : factor;
                }

                progress.Report((double)(start + count) / total);
            }
        }
        finally
        {
            ArrayPool<Load>.Shared.Return(held);
        }
    }

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadResult(answers, at, scaled, held);
        if (capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        (Velocity velocity, Mechanism mechanism, string? warning) = sides[(int)answers[at + LoadResult.Mechanism]];
        return capacity with
        {
            Velocity = velocity,
            Mechanism = mechanism,
            Warning = warning,
            Status = capacity is { Factor: 0, Status: CapacityStatus.Ok } ? NoTension.StatusAtZero(mechanism)
                : capacity.Status,
        };
    }
}
