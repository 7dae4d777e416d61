using System.Buffers;
using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Polytopes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>
/// The envelope of a strip that is a polytope, cut by the closed-form envelope where the soil has one. That is convex, so a
/// few points prove for most directions that it lies outside. Only the other loads are put to it as well.
/// </summary>
internal sealed class PolytopeModel : EnvelopeModel
{
    // The closed-form envelope may be this far inside a cell that is trusted, which is the rounding of a shared plane.
    private const double Rounding = 1 + 1e-12;

    private readonly HalfSpace[] images;
    private readonly double[] table;
    private readonly Triple toUnit;
    private readonly int sharp;
    private readonly string?[]? sideWarnings;
    private EnvelopeModel? closedForm;

    public PolytopeModel(Launcher launcher, Polytope polytope, EnvelopeModel? closedForm)
        : base(launcher, Verdict.Width)
    {
        (Polytope, this.closedForm, images) = (polytope, closedForm, polytope.Images());
        toUnit = new(1 / polytope.Scale.V, 1 / polytope.Scale.H, 1 / polytope.Scale.M);
        sharp = images.TakeWhile(side => side.Dissipation == 0).Count();
        FacetIndex index = new(Array.ConvertAll(images, polytope.PlaneOf));
        double[] reach = new double[index.Caps.Length];
        Array.Fill(reach, 2);
        closedForm?.Factors(new(Array.ConvertAll(index.Caps, polytope.Ray), [Load.Of(polytope.Centre)]), reach, default);
        table = index.ToTable(cell => Math.Min(reach[(4 * cell)..((4 * cell) + 4)].Min() * Rounding, 2));
    }

    public Polytope Polytope { get; }

    /// <summary>By the number that is their parameter, or null if the envelope came from a file.</summary>
    public IReadOnlyDictionary<int, FieldTrial>? Fields { get; init; }

    /// <summary>Gives the warning of the results that a half-space governs, or null.</summary>
    public Func<HalfSpace, string?> WarnOfSide { init => sideWarnings = Array.ConvertAll(images, side => value(side)); }

    public override bool GainsFromV => !Polytope.IsReversible;

    public override ResultKind Kind => ResultKind.UpperBound;

    public override EnvelopeModel Sharpened()
    {
        var copy = (PolytopeModel)MemberwiseClone();
        copy.closedForm = closedForm?.Sharpened();
        return copy;
    }

    public override Load Extreme(Axis axis, double sign) =>
        axis == Axis.V && sign < 0 && !Polytope.IsReversible ? default : base.Extreme(axis, sign);

    public override void Evaluate(
        Mechanism mechanism, ReadOnlySpan<double> parameters, Span<Motion> motions, in Oversight oversight) =>
        Candidates(mechanism).Evaluate(mechanism, parameters, motions, oversight);

    public override void LeastBounds(
        Mechanism mechanism, ReadOnlySpan<double> parameters, in LoadCases cases, Span<CandidateBound> bounds,
        in Oversight oversight) => Candidates(mechanism).LeastBounds(mechanism, parameters, cases, bounds, oversight);

    protected override EnvelopeFrame Survey() => Polytope.IsReversible
        ? EnvelopeFrame.AboutOrigin(AxisCapacities)
        : EnvelopeFrame.Around(
            FailurePoints.Trace(
                this,
                Load.Of(Polytope.Centre * 2),
                [.. EnvelopeFrame.Directions.Select(Polytope.Ray).Where(ray => ray != default)],
                default).Points);

    protected override void Search(in LoadCases cases, Span<double> answers, int width, in Oversight oversight)
    {
        int total = cases.Scaled.Length;
        for (int start = 0; start < total; start += Batch)
        {
            int count = Math.Min(Batch, total - start);
            LoadCases part = cases.Slice(start, count);
            Span<double> rows = answers.Slice(start * width, count * width);
            Oversight quiet = oversight with { Progress = null };
            FacetCapacity formula = new()
            {
                Columns = part.Columns(toUnit, width),
                Centre = Polytope.Centre.V * toUnit.V,
                Sharp = sharp,
            };
            Launcher.Run(new RowKernel<FacetCapacity>(formula), part.ToJob(table, rows, quiet));
            if (closedForm is not null)
            {
                Consult(closedForm, part, rows, width, quiet);
            }

            oversight.Report((double)(start + count) / total);
        }
    }

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadVerdict(answers, at, scaled, held);
        if (capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        if (answers[at + Verdict.Mechanism] is double number and < 0)
        {
            Mechanism mechanism = StripMechanisms.ClosedForm[~(int)number];
            ReadOnlySpan<double> values = answers.AsSpan(at + Verdict.Parameters, 3);
            MechanismParameters parameters = new(mechanism.ParameterNames.Count, values[0], values[1], values[2]);
            return capacity with { Mechanism = mechanism, Parameters = parameters };
        }

        HalfSpace side = images[(int)answers[at + Verdict.Mechanism]];
        CapacityStatus status = capacity is not { Factor: 0, Status: CapacityStatus.Ok } ? capacity.Status
            : side.Mechanism == NoTension.Uplift ? CapacityStatus.Uplift
            : side.Mechanism == NoTension.Overturning ? CapacityStatus.OutsideBase
            : CapacityStatus.Ok;
        return capacity with
        {
            Velocity = Velocity.Unit(side.Velocity),
            Mechanism = side.Mechanism,
            Parameters = side.Parameters,
            Status = status,
            Warning = sideWarnings?[(int)answers[at + Verdict.Mechanism]],
        };
    }

    /// <summary>Puts the loads that the table doubts to the closed-form envelope, and keeps the lower answer.</summary>
    private static void Consult(
        EnvelopeModel closedForm, in LoadCases cases, Span<double> answers, int width, in Oversight oversight)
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
                LoadCases doubted = new(loads.AsSpan(0, count), loads.AsSpan(total, cases.HeldEach.IsEmpty ? 1 : count));
                if (width == 1)
                {
                    LowerFactors(closedForm, doubted, rows, answers, oversight);
                }
                else
                {
                    LowerVerdicts(closedForm, doubted, rows, answers, oversight);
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
            count += (width == 1 ? answers[at] : -answers[at + Verdict.Detail]) < 0 ? 1 : 0;
        }

        return count;
    }

    private static void LowerFactors(
        EnvelopeModel closedForm, in LoadCases cases, int[] rows, Span<double> answers, in Oversight oversight)
    {
        double[] found = ArrayPool<double>.Shared.Rent(cases.Scaled.Length);
        closedForm.Factors(cases, found.AsSpan(0, cases.Scaled.Length), oversight);
        for (int i = 0; i < cases.Scaled.Length; i++)
        {
            answers[rows[i]] = Math.Min(-answers[rows[i]], found[i]);
        }

        ArrayPool<double>.Shared.Return(found);
    }

    private static void LowerVerdicts(
        EnvelopeModel closedForm, in LoadCases cases, int[] rows, Span<double> answers, in Oversight oversight)
    {
        Capacity[] found = ArrayPool<Capacity>.Shared.Rent(cases.Scaled.Length);
        closedForm.Capacities(cases, found.AsSpan(0, cases.Scaled.Length), oversight);
        for (int i = 0; i < cases.Scaled.Length; i++)
        {
            Span<double> row = answers.Slice(rows[i] * Verdict.Width, Verdict.Width);
            if (found[i] is { Mechanism: Mechanism mechanism } lower && lower.Factor < row[Verdict.Factor])
            {
                (row[Verdict.Factor], row[Verdict.Status], row[Verdict.Mechanism]) =
                    (lower.Factor, (int)lower.Status, ~mechanism.Number);
                (row[Verdict.Velocity], row[Verdict.Velocity + 1], row[Verdict.Velocity + 2]) = lower.Velocity;
                for (int parameter = 0; parameter < 3; parameter++)
                {
                    row[Verdict.Parameters + parameter] = parameter < lower.Parameters.Count ? lower.Parameters[parameter] : 0;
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
