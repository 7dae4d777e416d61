using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Plane;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The envelope of a strip with both bounds: the polytope of its cuts, round the hull of its safe loads.</summary>
internal sealed class BracketModel : PolytopeModel
{
    private const string TooLight =
        "This load may be too light to hold the soil beneath the base down against the overburden beside it. The factors are "
        + "those at which it grows too heavy.";

    // Cones times steps, for one call and for each further load that must meet the gap.
    private const double UsualWork = 3e8, WorkForEachLoad = 2e7;

    private readonly EnvelopeModel? innerWithZero;
    private readonly bool isWhole;
    private readonly double widestGap;

    public BracketModel(Launcher launcher, PlaneProblem problem, StripBounds bounds, IReadOnlyDictionary<int, FieldTrial>? fields,
        bool isWhole, double savedGap = double.NaN)
        : base(launcher, Closed(bounds),
            problem.Surface is { Soil.Layers.Count: 0 } linear ? linear.ClosedFormModel(launcher, []) : null)
    {
        (Problem, Fields, this.isWhole, Warn) = (problem, fields, isWhole, problem.Warn);
        HashSet<int> kept = [.. Polytope.Cuts.Where(cut => cut.Source.Mechanism == StripGround.AdaptiveField)
            .Select(cut => (int)cut.Source.First)];
        Bounds = bounds with { Fields = bounds.Fields.RemoveRange(bounds.Fields.Keys.Where(number => !kept.Contains(number))) };
        (Inner, innerWithZero) = (ModelOf(bounds.Hull), ModelOf(bounds.HullWithZero));
        WarnOfSide = problem.Soil is Clay clay
            ? new RigidBase(clay, problem.Strip.Width, problem.Strip.Footing.Embedment, fields).WarningOf : _ => null;
        widestGap = isWhole && double.IsNaN(savedGap) ? WholeStrip.WidestGap(launcher, bounds) : savedGap;
        Remarks =
        [
            .. problem.Notes,
            bounds.SafeLoads.Length == 0
                ? "This envelope was saved with no lower bound. Refine it, or save it again from its problem, to get one."
            : problem.IsEstimate ? "Design with lower_bound, which is the lower of the two estimates."
            : ResultWarnings.TwoBounds,
            .. double.IsFinite(widestGap)
                ? [Invariant($"The two are within {Math.Ceiling(1000 * widestGap) / 10} % of each other in ")
                    + Invariant($"{WholeStrip.Directions} directions from the envelope's centre.")
                    + (problem.Strip.Footing.Opens ? " A light or very eccentric load can have a wider gap." : "")]
                : Array.Empty<string>(),
        ];

        EnvelopeModel? ModelOf(SafeHull? hull) => hull is not { IsEmpty: false } ? null
            : new SliceModel(launcher, new(hull.Sides), hull.Scale, hull.Centre, null)
            {
                Lifts = problem.Strip.Footing.Opens,
                IsEstimate = problem.IsEstimate,
                Remarks = problem.Notes,
            };
    }

    public PlaneProblem Problem { get; }

    public StripBounds Bounds { get; }

    public override ResultKind Kind => Problem.IsEstimate ? ResultKind.Estimate : ResultKind.UpperBound;

    public override bool GainsFromV => Problem.Strip.Footing.Opens;

    private UnmetGaps<PlaneRay> Unmet { get; init; } = new();

    public static BracketModel Of(EnvelopeModel model) => model as BracketModel ?? throw new InvalidInputException(
        "type", $"must be a strip with both bounds to be refined: tight, of footing-clay, or with the rule \"bounds\".");

    public static Goal GoalOf(RefineOptions options, double usualGap, int loads) => new(
        options.CheckedGap(usualGap),
        options.EveryLoad,
        options.CheckedEffort() * (UsualWork + (options.EveryLoad ? WorkForEachLoad * Math.Min(loads, 200) : 0)));

    public BracketModel Refined(PlaneRay[] rays, Goal goal, IProgress<RefineProgress>? progress, CancellationToken cancellation)
    {
        StripRefinement refinement = PlaneProblem.Seeded(Launcher, Bounds, cancellation);
        refinement.Listener = progress is null ? null : (lower, upper, open) => progress.Report(new(lower, upper, open));
        (PlaneRay Ray, double Needed)[] left = refinement.Run([.. rays.Distinct()], goal);
        return ReferenceEquals(refinement.Bounds, Bounds) && left.Length == 0 ? this
            : new(Launcher, Problem, refinement.Bounds, Fields, isWhole) { Unmet = Unmet.With(goal.Decides ? [] : left, goal) };
    }

    public BracketModel RefinedEverywhere(RefineOptions options, ProgressScope progress)
    {
        double gap = options.Gap ?? Problem.WholeGap;
        BracketModel refined = new(
            Launcher, Problem, Problem.Everywhere(Launcher, Bounds, options, progress), Fields, isWhole: true)
        { Unmet = Unmet };
        refined.Remarks =
            options.Gap is null || refined.widestGap <= gap ? refined.Remarks : [.. refined.Remarks, ResultWarnings.Unmet(gap)];
        return refined;
    }

    public override string SavedText(Foundation foundation) => Bounds.SafeLoads.Length == 0 ? base.SavedText(foundation)
        : new SavedStrip(Polytope.Cuts, Bounds.SafeLoads, widestGap).Write(foundation);

    public override void AddLowerBounds(in LoadSpans cases, Span<Capacity> results, CancellationToken cancellation)
    {
        base.AddLowerBounds(cases, results, cancellation);
        if (innerWithZero is not null)
        {
            AddFromZero(cases, results, innerWithZero, cancellation);
        }

        for (int row = 0; row < results.Length && (!Unmet.IsEmpty || (Inner is null && Bounds.SafeLoads.Length > 0)); row++)
        {
            ref Capacity result = ref results[row];
            double lower = result.LowerBound ?? 0;
            string? unmet = Unmet.WarningOf(new(cases.Scaled[row].ToVhm(), cases.HeldAt(row).ToVhm()), lower, result.Factor);
            result = result with { LowerBound = lower, Warning = Sentences.Join(result.Warning, unmet) };
        }
    }

    /// <summary>Every direction must have a cut before there is a polytope.</summary>
    private static Polytope Closed(StripBounds bounds) =>
        Array.TrueForAll(SlicePolytope.Axes, axis => double.IsFinite(bounds.Upper(new(axis))))
            ? bounds.Outer()
            : throw new InvalidInputException(
                "soil", $"is so extreme beside the footing's size that no mechanism could be proved in it.");

    /// <summary>
    /// Where no load at all is not proved to be carried, a ray from there is measured to where it leaves the hull.
    /// </summary>
    private void AddFromZero(in LoadSpans cases, Span<Capacity> results, EnvelopeModel withZero, CancellationToken cancellation)
    {
        (double[] lower, double[] toLoad) = (new double[results.Length], new double[results.Length]);
        Vhm centre = Bounds.Hull.Centre;
        withZero.Factors(new(cases.Scaled, []), lower, new(null, cancellation));
        Inner!.Factors(new([.. cases.Scaled.ToArray().Select(load => Load.Of(load.ToVhm() - centre))], [Load.Of(centre)]), toLoad,
            new(null, cancellation));
        for (int row = 0; row < results.Length; row++)
        {
            (Capacity result, bool holds) = (results[row], cases.HeldAt(row) != default);
            double proved = holds ? result.LowerBound ?? 0 : Math.Min(lower[row], result.Factor);
            bool isLight = holds ? proved == 0 && result.Factor > 0 && cases.HeldAt(row).V < centre.V
                : proved >= 1 && toLoad[row] < 1;
            results[row] = result with
            {
                LowerBound = proved,
                MayBeTooLight = isLight,
                Warning = Sentences.Join(result.Warning, isLight ? TooLight : null),
            };
        }
    }
}
