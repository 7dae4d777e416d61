using System.Buffers;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Polytopes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>
/// The envelope of a strip that is a polytope, cut by the closed-form envelope where the soil has one. That is convex, so a
/// few points prove for most directions that it lies outside. Only the other loads are put to it as well.
/// </summary>
internal class PolytopeModel : EnvelopeModel
{
    // The closed-form envelope may be this far inside a cell that is trusted, which is the rounding of a shared plane.
    private const double Rounding = 1 + 1e-12;

    private readonly Cut[] images;
    private readonly double[] table;
    private readonly Vhm toUnit;
    private readonly int throughOrigin;
    private readonly string?[]? sideWarnings;
    private EnvelopeModel? closedForm;

    public PolytopeModel(Launcher launcher, Polytope polytope, EnvelopeModel? closedForm)
        : base(launcher, LoadResult.Width)
    {
        (Polytope, this.closedForm, images) = (polytope, closedForm, polytope.Images());
        toUnit = new(1 / polytope.Scale.V, 1 / polytope.Scale.H, 1 / polytope.Scale.M);
        throughOrigin = images.TakeWhile(side => side.Dissipation == 0).Count();
        FacetIndex index = new(Array.ConvertAll(images, polytope.PlaneOf));
        double[] reach = new double[index.Caps.Length];
        Array.Fill(reach, 2);
        closedForm?.Factors(new(Array.ConvertAll(index.Caps, cap => Load.Of(polytope.Ray(cap))), [Load.Of(polytope.Centre)]),
            reach, default);
        table = index.ToTable(cell => Math.Min(reach[(4 * cell)..((4 * cell) + 4)].Min() * Rounding, 2));
    }

    public Polytope Polytope { get; }

    /// <summary>Gives the warning of the results that a cut governs, or null.</summary>
    public Func<Cut, string?> WarnOfSide { init => sideWarnings = Array.ConvertAll(images, side => value(side)); }

    public override bool GainsFromV => !Polytope.IsReversible;

    public override ResultKind Kind => ResultKind.UpperBound;

    /// <summary>The side of the polytope that gave a result, or null if it is another envelope's.</summary>
    public Cut? SideBehind(Capacity result) => images.Cast<Cut?>().FirstOrDefault(side =>
        Velocity.Unit(side!.Value.Velocity) == result.Velocity
            && StripMechanisms.Behind(side.Value) == (result.Mechanism, result.Parameters));

    public override EnvelopeModel WithAccurateNormals()
    {
        var copy = (PolytopeModel)MemberwiseClone();
        copy.closedForm = closedForm?.WithAccurateNormals();
        return copy;
    }

    public override string SavedText(Foundation foundation) =>
        SavedEnvelope.Write(foundation, Polytope.Cuts.Select(StripRows.Instance.RowOf));

    public override Load Extreme(Axis axis, double sign) =>
        axis == Axis.V && sign < 0 && Array.Exists(images, side => side is { Dissipation: 0, Velocity: { V: < 0, H: 0, M: 0 } })
            ? default : base.Extreme(axis, sign);

    public override void Evaluate(
        Mechanism mechanism, ReadOnlySpan<double> parameters, Span<Motion> motions, in ProgressScope progress) =>
        Candidates(mechanism).Evaluate(mechanism, parameters, motions, progress);

    public override void LeastBounds(
        Mechanism mechanism, ReadOnlySpan<double> parameters, in LoadSpans cases, Span<CandidateBound> bounds,
        in ProgressScope progress) => Candidates(mechanism).LeastBounds(mechanism, parameters, cases, bounds, progress);

    protected override EnvelopeFrame Survey() => Polytope.IsReversible
        ? EnvelopeFrame.AboutOrigin(AxisCapacities)
        : EnvelopeFrame.Around(
            FailurePoints.Trace(
                this,
                Load.Of(Polytope.Centre * 2),
                [.. EnvelopeFrame.Directions.Select(Polytope.Ray).Select(ray => Load.Of(ray)).Where(ray => ray != default)],
                default).Points);

    protected override void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress)
    {
        int total = cases.Scaled.Length;
        for (int start = 0; start < total; start += Batch)
        {
            int count = Math.Min(Batch, total - start);
            LoadSpans part = cases.Slice(start, count);
            Span<double> rows = answers.Slice(start * width, count * width);
            ProgressScope quiet = progress with { Listener = null };
            FacetCapacity formula = new()
            {
                Columns = part.Columns(toUnit, width),
                Centre = Polytope.Centre.V * toUnit.V,
                FacetsThroughOrigin = throughOrigin,
            };
            Launcher.Run(new RowKernel<FacetCapacity>(formula), part.ToJob(table, rows, quiet));
            if (closedForm is not null)
            {
                Consult(closedForm, part, rows, width, quiet);
            }

            progress.Report((double)(start + count) / total);
        }
    }

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadResult(answers, at, scaled, held);
        if (capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        if (answers[at + LoadResult.Mechanism] is double number and < 0)
        {
            Mechanism mechanism = StripMechanisms.ClosedForm[~(int)number];
            ReadOnlySpan<double> values = answers.AsSpan(at + LoadResult.Parameters, 3);
            MechanismParameters parameters = new(mechanism.ParameterNames.Count, values[0], values[1], values[2]);
            return capacity with { Mechanism = mechanism, Parameters = parameters };
        }

        Cut side = images[(int)answers[at + LoadResult.Mechanism]];
        (Mechanism behind, MechanismParameters own) = StripMechanisms.Behind(side);
        CapacityStatus status = capacity is not { Factor: 0, Status: CapacityStatus.Ok } ? capacity.Status
            : NoTension.StatusAtZero(behind);
        return capacity with
        {
            Velocity = Velocity.Unit(side.Velocity),
            Mechanism = behind,
            Parameters = own,
            Status = status,
            Warning = sideWarnings?[(int)answers[at + LoadResult.Mechanism]],
        };
    }

    /// <summary>Puts the loads that the table doubts to the closed-form envelope, and keeps the lower answer.</summary>
    private static void Consult(
        EnvelopeModel closedForm, in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress)
    {
        int total = cases.Scaled.Length;
        (int[] rows, Load[] loads) = (ArrayPool<int>.Shared.Rent(total), ArrayPool<Load>.Shared.Rent(2 * total));
        try
        {
            int count = Doubted(answers, width, rows);
            for (int i = 0; i < count; i++)
            {
                (loads[i], loads[total + i]) = (cases.Scaled[rows[i]], cases.HeldAt(rows[i]));
            }

            if (count > 0)
            {
                LoadSpans doubted = new(loads.AsSpan(0, count), loads.AsSpan(total, cases.HeldEach.IsEmpty ? 1 : count));
                if (width == 1)
                {
                    LowerFactors(closedForm, doubted, rows, answers, progress);
                }
                else
                {
                    LowerResults(closedForm, doubted, rows, answers, progress);
                }
            }
        }
        finally
        {
            ArrayPool<int>.Shared.Return(rows);
            ArrayPool<Load>.Shared.Return(loads);
        }
    }

    private static int Doubted(ReadOnlySpan<double> answers, int width, int[] rows)
    {
        int count = 0;
        for (int row = 0, at = 0; at < answers.Length; row++, at += width)
        {
            rows[count] = row;
            count += (width == 1 ? answers[at] : -answers[at + LoadResult.NeedsClosedForm]) < 0 ? 1 : 0;
        }

        return count;
    }

    private static void LowerFactors(
        EnvelopeModel closedForm, in LoadSpans cases, int[] rows, Span<double> answers, in ProgressScope progress)
    {
        double[] found = ArrayPool<double>.Shared.Rent(cases.Scaled.Length);
        closedForm.Factors(cases, found.AsSpan(0, cases.Scaled.Length), progress);
        for (int i = 0; i < cases.Scaled.Length; i++)
        {
            answers[rows[i]] = Math.Min(-answers[rows[i]], found[i]);
        }

        ArrayPool<double>.Shared.Return(found);
    }

    private static void LowerResults(
        EnvelopeModel closedForm, in LoadSpans cases, int[] rows, Span<double> answers, in ProgressScope progress)
    {
        Capacity[] found = ArrayPool<Capacity>.Shared.Rent(cases.Scaled.Length);
        closedForm.Capacities(cases, found.AsSpan(0, cases.Scaled.Length), progress);
        for (int i = 0; i < cases.Scaled.Length; i++)
        {
            Span<double> row = answers.Slice(rows[i] * LoadResult.Width, LoadResult.Width);
            if (found[i] is { Mechanism: Mechanism mechanism } lower && lower.Factor < row[LoadResult.Factor])
            {
                (row[LoadResult.Factor], row[LoadResult.Status], row[LoadResult.Mechanism]) =
                    (lower.Factor, (int)lower.Status, ~mechanism.Number);
                (row[LoadResult.Velocity], row[LoadResult.Velocity + 1], row[LoadResult.Velocity + 2]) = lower.Velocity;
                for (int parameter = 0; parameter < 3; parameter++)
                {
                    row[LoadResult.Parameters + parameter] = parameter < lower.Parameters.Count ? lower.Parameters[parameter] : 0;
                }
            }
        }

        ArrayPool<Capacity>.Shared.Return(found);
    }

    private EnvelopeModel Candidates(Mechanism mechanism) =>
        closedForm is not null && StripMechanisms.ClosedForm.Contains(mechanism)
        ? closedForm
        : throw new InvalidInputException(
            nameof(mechanism), $"must be one of StripMechanisms.ClosedForm, on clay without layers.");
}
