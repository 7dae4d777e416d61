using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Kernels.Polytopes;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>The envelope of a strip with both bounds: the polytope of its cuts, round the hull of its safe loads.</summary>
internal sealed class BracketModel : PolytopeModel
{
    private const string TooLight =
        "This load may be too light to hold the soil beneath the base down against the overburden beside it. The factors are "
        + "those at which it grows too heavy.";

    private readonly EnvelopeModel? innerWithZero;
    private readonly bool isWhole;
    private readonly double widestGap;

    public BracketModel(
        Launcher launcher, PlaneProblem problem, ProvedBounds<PlaneHull> bounds, bool isWhole, double? savedGap = null)
        : base(launcher, Closed(bounds),
            problem.Surface is { Soil.Layers.Count: 0 } linear ? linear.ClosedFormModel(launcher, []) : null)
    {
        (Problem, this.isWhole, Warn) = (problem, isWhole, problem.Warn);

        // A cut that misses the polytope can never govern again, so its field is let go.
        HashSet<CutSource> sides = [.. Polytope.Cuts.Select(cut => cut.Source)];
        Bounds = new ProvedBounds<PlaneHull>(bounds.Hull)
            .With(Array.ConvertAll(bounds.Cuts, cut => sides.Contains(cut.Source) ? cut : cut.WithoutField()));
        (Inner, innerWithZero) = (ModelOf(bounds.Hull), ModelOf(bounds.Hull.WithZero));
        WarnOfSide = new RigidBase(problem.Soil, problem.Strip.Width, problem.Strip.Footing.Embedment).WarningOf;
        widestGap = savedGap ?? (isWhole ? WholeStrip.WidestGap(launcher, bounds) : double.PositiveInfinity);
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

        EnvelopeModel? ModelOf(PlaneHull? hull) => hull is not { IsEmpty: false } ? null
            : new SliceModel(launcher, new(SidesOf(hull)), hull.Scale, hull.Centre, null)
            {
                Lifts = problem.Strip.Footing.Opens,
                IsEstimate = problem.IsEstimate,
                Remarks = problem.Notes,
            };
    }

    public PlaneProblem Problem { get; }

    public ProvedBounds<PlaneHull> Bounds { get; }

    public override ResultKind Kind => Problem.IsEstimate ? ResultKind.Estimate : ResultKind.UpperBound;

    public override bool GainsFromV => Problem.Strip.Footing.Opens;

    private UnmetGaps Unmet { get; init; } = new();

    public BracketModel Refined(SpatialRay[] rays, Goal goal, IProgress<RefineProgress>? progress, CancellationToken cancellation)
    {
        MeshRefinement refinement = new(Launcher, Bounds, 0, cancellation) { Listener = RefineProgress.Listener(progress) };
        OpenRay[] left = refinement.Run([.. rays.Distinct()], goal);
        return ReferenceEquals(refinement.Bounds, Bounds) && left.Length == 0 ? this
            : new(Launcher, Problem, refinement.Bounds, isWhole) { Unmet = Unmet.With(goal.Decides ? [] : left, goal) };
    }

    public BracketModel RefinedEverywhere(RefineOptions options, ProgressScope progress)
    {
        (double gap, double effort) = (options.CheckedGap(WholeStrip.UsualGap(Problem.Strip)), options.CheckedEffort);
        ProvedBounds<PlaneHull> bounds =
            WholeStrip.Refine(new(Launcher, Bounds, 0, progress.Cancellation), gap, effort, progress);
        BracketModel refined = new(Launcher, Problem, bounds, isWhole: true) { Unmet = Unmet };
        refined.Remarks =
            options.Gap is null || refined.widestGap <= gap ? refined.Remarks : [.. refined.Remarks, ResultWarnings.Unmet(gap)];
        return refined;
    }

    public override string SavedText(Foundation foundation) => Bounds.SafeLoads.Length == 0 ? base.SavedText(foundation)
        : new SavedProofs(Polytope.Cuts, Bounds.SafeLoads, new(widestGap, widestGap, 0)).Write(foundation, StripRows.Instance);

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
            PlaneRay ray = new(cases.Scaled[row].ToVhm(), cases.HeldAt(row).ToVhm());
            string? unmet = Unmet.WarningOf(ray.InSpace, lower, result.Factor);
            result = result with { LowerBound = lower, Warning = Sentences.Join(result.Warning, unmet) };
        }
    }

    private static IEnumerable<Side> SidesOf(PlaneHull hull) => hull.Poles.Select(pole => new Side(pole, PlaneHull.Room, -1))
        .Concat(SlicePolytope.Senses.Where(_ => hull.IsFlat).Select(sign => new Side(new(0, sign, 0), 0, -1)));

    /// <summary>Every direction must have a cut before there is a polytope.</summary>
    private static Polytope Closed(ProvedBounds<PlaneHull> bounds) =>
        Array.TrueForAll(SlicePolytope.Axes, axis => double.IsFinite(bounds.Upper(new(SixVector.Of(axis)))))
            ? Polytope.Of(bounds)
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
