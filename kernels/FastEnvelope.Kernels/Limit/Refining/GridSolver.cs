using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Solves single rays on grids of a given fineness, adds the proofs to a footing's bounds, and counts the work. The last grid
/// stays loaded, so that another ray on it starts warm. It is for one caller, and one run.
/// </summary>
/// <param name="launcher">The back end.</param>
/// <param name="start">What has been proved already.</param>
/// <param name="keepsFields">Whether each proof keeps its field, which can take megabytes.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class GridSolver(
    Launcher launcher, ProvedBounds<SpatialHull> start, bool keepsFields, CancellationToken cancellation) : IDisposable
{
    /// <summary>The fineness of the grids that find where a mechanism lies.</summary>
    public const double Coarse = 0.55;

    private const double CoarseInDenseSand = 0.8;

    // These set the limit on memory. An embedded footing's sides need about as much again as its points, so it has a share.
    private const int MostVelocityPoints = 700_000, MostDilatingPoints = 2_600_000, MostStressPoints = 2_600_000;
    private const double ShareIfEmbedded = 0.6;

    // Below this fineness a grid has little more than the cells that the footing and the layers need.
    private const double Coarsest = 0.05;

    // The first stress fields on ground with friction take this share of the usual steps.
    private const double FrictionalSeedSteps = 0.5;

    // An axis needs such a field while its lower bound is under this share of its upper one.
    private const double LeastSeedShare = 1e-3;

    // The first mechanisms there need only give each load some upper bound, so they have this fineness.
    private const double FrictionalSeedMechanism = 0.33;

    // A mechanism that is finer than the coarse ones is certified with each cell in this many parts.
    private const int FineParts = 5;

    // A mechanism's size is the depth that holds this share of its dissipation.
    private const double MostOfIt = 0.9;

    // The first fields hold this share of the greatest V, and have this fineness.
    private static readonly (double HeldShare, double Fineness) UndrainedSeed = (0.3, 0.4), FrictionalSeed = (0.1, 0.36);

    private readonly FootingShape shape = start.Hull.Shape;
    private readonly Footing footing = start.Hull.Shape.Footing;
    private readonly SearchEffort effort = new(start.Hull.Shape);
    private readonly Spread[]? punchingZone = start.Hull.Shape.PunchingZone();
    private (GridSearch Search, Spread[] Spreads, double Fineness, bool IsAxial)? loaded;
    private double finishedWork;
    private bool hasCompletedSeed;

    public Launcher Launcher => launcher;

    public CancellationToken Cancellation => cancellation;

    public ProvedBounds<SpatialHull> Bounds { get; set; } = start;

    /// <summary>The points times the steps, so far.</summary>
    public double Work => finishedWork + (loaded?.Search.Work ?? 0);

    /// <summary>Whether the last grid was coarser than was asked, to keep within the limit on memory.</summary>
    public bool WasCapped { get; private set; }

    /// <summary>A grid with more points than this is made coarser, as is one that would pass the limit on memory.</summary>
    public double PointsAllowed { get; set; } = double.PositiveInfinity;

    /// <summary>Under a rectangle on very dense sand, no flow on the usual coarse grid lets the footing sink.</summary>
    private double LocatingFineness =>
        shape.IsRound ? Coarse : double.Lerp(Coarse, CoarseInDenseSand, Math.Max((3 * footing.Denseness()) - 2, 0));

    /// <summary>Another with the same bounds, which runs on the thread that calls it.</summary>
    public GridSolver Alone() => new(launcher.Alone, Bounds, keepsFields, cancellation);

    /// <summary>
    /// Proves something along each axis, so that every load has both bounds. A base that lifts needs some V for that. Fields with
    /// friction cost so much more that they are sought only where closed forms leave a load with no upper bound.
    /// </summary>
    public void Seed() => Seed(seeksStresses: !footing.Seabed.HasFriction || !shape.HoldsRest);

    /// <summary>
    /// Proves what <see cref="Seed()"/> may have left out, which every load but V needs: a field's load is never
    /// exactly on its ray, and these bring it back.
    /// </summary>
    public void CompleteSeed()
    {
        // Columns of soil with some strength at the mudline prove the moments, but no shear, so every axis is looked at.
        bool Lacks(SixVector load) => Bounds.BracketOf(new(load, Bounds.Middle() * 0.2)) is { Upper: > 0 } known
            && !(known.Lower > LeastSeedShare * known.Upper);
        if (footing.Seabed.HasFriction && !hasCompletedSeed
            && Enumerable.Range(1, SixVector.Count - 1).Select(SixVector.Along).SelectMany(shape.Symmetry.BothWays).Any(Lacks))
        {
            hasCompletedSeed = true;
            Seed(seeksStresses: true);
        }
    }

    /// <summary>
    /// One field of each kind for a ray, on the grids that would about meet a gap. Neither is found if it fails at once.
    /// </summary>
    public (VelocityProof? Mechanism, StressProof? Stress) SolveOnce(SpatialRay ray, double gap)
    {
        double fineness = Math.Clamp(Math.Pow(0.85 * shape.UsualGap() / gap, 0.8), 0.4, 2.5);
        Bounds = Bounds.WithClosedForms(ray, Bounds.Guess(ray));
        return Bounds.Upper(ray) is > 0 and < double.PositiveInfinity && LocateMechanism(ray, rounds: 2) is { Factor: > 0 } guide
            ? (Upper(ray, guide, 1.1 * fineness), Lower(ray, guide, fineness))
            : default;
    }

    /// <summary>
    /// Finds roughly where a ray's mechanism lies. Over a weaker layer it also tries a wide and deep grid, since a mechanism that
    /// punches through cannot grow out of one that stays near the footing.
    /// </summary>
    public MechanismGuide LocateMechanism(SpatialRay ray, int rounds, Spread[]? from = null, double stepMultiple = 1)
    {
        // With friction the first guess is good, and a second coarse grid only cramps the mechanism. A thin one needs no guess.
        rounds = footing.Seabed.HasFriction || footing.ThinReach() is not null ? 1 : rounds;
        (MechanismGuide guide, double own) = Follow(ray, rounds, from ?? shape.Surroundings(), stepMultiple);
        if (from is null && guide.Factor > 0 && punchingZone is not null)
        {
            (MechanismGuide deep, double deepOwn) = Follow(ray, rounds, punchingZone, stepMultiple);
            guide = deepOwn < own ? deep : guide with { Factor = Math.Min(guide.Factor, deep.Factor) };
        }

        return guide;
    }

    /// <param name="ray">The load.</param>
    /// <param name="guide">Where its mechanism lies.</param>
    /// <param name="fineness">As <see cref="GridPlanner"/> takes it.</param>
    /// <param name="stepMultiple">The multiple of the usual steps to take.</param>
    /// <param name="isWarm">Whether it starts from the field of a load that is close to it, which suits other rates.</param>
    public VelocityProof? Upper(
        SpatialRay ray, MechanismGuide guide, double fineness, double stepMultiple = 1, bool isWarm = false)
    {
        int mostPoints = footing.Seabed.HasFriction ? MostDilatingPoints : MostVelocityPoints;
        UpperSearch search = Load(ray, guide, fineness, mostPoints, fitting =>
            new UpperSearch(launcher, shape.VelocitiesFor(ray, guide, fitting), PartsFor(fitting)));
        bool punches = punchingZone is not null && DepthOf(guide) > footing.Embedment + 0.9;
        (int steps, double rate) = effort.ForVelocity(ray.At(guide.Factor), fineness, stepMultiple, isWarm, punches);
        VelocityProof? proof = search.Solve(ray, guide.Factor, steps, rate, cancellation);
        Bounds = proof is null ? Bounds : Bounds.With(keepsFields ? proof.Cut : proof.Cut.WithoutField());
        return proof;
    }

    /// <summary>As <see cref="Upper"/>, with a share of the usual rate of work.</summary>
    public StressProof? Lower(
        SpatialRay ray, MechanismGuide guide, double fineness, double stepMultiple = 1, double rateShare = 1, bool isWarm = false)
    {
        if (footing.Room?.ForStress.Least < Room.Least)
        {
            return null;
        }

        SixVector load = ray.At(guide.Factor);
        LowerSearch search = Load(ray, guide, fineness, MostStressPoints, fitting =>
            new LowerSearch(launcher, shape, shape.StressesFor(ray, guide, fitting)));
        (int steps, double rate) = effort.ForStress(load, fineness, stepMultiple, isWarm, rateShare);
        StressProof[] proofs = search.Solve(ray, guide.Factor, steps, rate, isWarm, cancellation);
        Bounds = Bounds.With([.. proofs.Select(found => Kept(found.Safe))]);
        return proofs.MaxBy(found => found.Safe.Load.Dot(load));
    }

    public void Dispose() => Forget();

    /// <summary>Lets the last grid go, so that the next search starts cold.</summary>
    public void Forget()
    {
        finishedWork = Work;
        loaded?.Search.Dispose();
        loaded = null;
    }

    private void Seed(bool seeksStresses)
    {
        bool hasFriction = footing.Seabed.HasFriction;
        (double heldShare, double fineness) = hasFriction ? FrictionalSeed : UndrainedSeed;
        SpatialRay down = new(shape.Settling);
        MechanismGuide first = hasFriction && double.IsFinite(Bounds.Upper(down))
            ? new(shape.Surroundings(), Bounds.Upper(down))
            : LocateMechanism(down, rounds: 2);
        SixVector held = footing.Opens ? down.At(heldShare * first.Factor) : default;
        SpatialRay[] others = [.. shape.Symmetry.BothWays(down.Scaled).Skip(1).Select(up => new SpatialRay(up))
            .Concat(Enumerable.Range(1, SixVector.Count - 1).Select(SixVector.Along).SelectMany(shape.Symmetry.BothWays)
                .Select(load => new SpatialRay(load, held)))
            .Where(ray => Bounds.Upper(ray) > 0 && shape.Symmetry.Facing(ray).Turn == Turn.None)
            .Where(ray => seeksStresses || double.IsInfinity(Bounds.Upper(ray)))];

        // These are too small to share between threads, so each has one to itself.
        var found = launcher.Map(others.Length + 1, at =>
        {
            using GridSolver own = Alone();
            SpatialRay ray = at == 0 ? down : others[at - 1];
            MechanismGuide guide = at == 0 ? first
                : hasFriction ? first with { Factor = Bounds.Guess(ray) }
                : own.LocateMechanism(ray, rounds: 1, first.Spreads);
            if (hasFriction && double.IsInfinity(Bounds.Upper(ray)))
            {
                own.Upper(ray, guide, FrictionalSeedMechanism);
            }

            SafeLoad? safe = seeksStresses ? own.Lower(ray, guide, fineness, hasFriction ? FrictionalSeedSteps : 1)?.Safe : null;
            return (Cuts: own.Bounds.Cuts[Bounds.Cuts.Length..], Safe: safe);
        });
        Bounds = Bounds.With([.. found.SelectMany(pair => pair.Cuts)])
            .With([.. found.Select(pair => pair.Safe).OfType<SafeLoad>().Select(Kept)]);
    }

    private static double DepthOf(MechanismGuide guide) => guide.Spreads[Direction.Z].Reach(MostOfIt);

    /// <summary>
    /// Drained soil's dissipation is linear, so it gains nothing from parts. A circle's base needs two beside the axis.
    /// </summary>
    private int PartsFor(double fineness) =>
        !footing.Seabed.HasFriction ? (fineness > Coarse ? FineParts : 1)
        : footing.Seabed.IsAllDrained && !shape.IsRound ? 1
        : 2;

    private SafeLoad Kept(SafeLoad safe) => keepsFields ? safe : safe.WithoutField();

    /// <summary>
    /// Each round lays its coarse grid round the last round's mechanism. It also gives the best of their factors.
    /// </summary>
    private (MechanismGuide Guide, double Factor) Follow(SpatialRay ray, int rounds, Spread[] from, double stepMultiple)
    {
        (MechanismGuide guide, double best) = (new(from, Bounds.Guess(ray)), double.PositiveInfinity);
        for (int round = 0; round < rounds && guide.Factor > 0; round++)
        {
            double expectedDepth = DepthOf(guide);
            VelocityProof? proof = Upper(ray, guide, LocatingFineness, stepMultiple);
            best = proof is null ? best : Math.Min(best, proof.Cut.FactorOn(ray));
            guide = (guide with { Spreads = proof?.Spreads ?? guide.Spreads }).Beside(Bounds.Upper(ray));

            // A mechanism that is far thinner than its grid expected has not been found yet.
            rounds += rounds is > 1 and < 5 && round == rounds - 1 && DepthOf(guide) < 0.6 * expectedDepth ? 1 : 0;
        }

        return (guide, best);
    }

    private TSearch Load<TSearch>(
        SpatialRay ray, MechanismGuide guide, double fineness, int mostPoints, Func<double, TSearch> make)
        where TSearch : GridSearch
    {
        cancellation.ThrowIfCancellationRequested();
        if (loaded?.Search is TSearch same && loaded == (same, guide.Spreads, fineness, shape.IsAxial(ray)))
        {
            return same;
        }

        Forget();
        TSearch search = make(fineness);
        double most = Math.Min(PointsAllowed, footing.Plan.Outline is not null ? MostStressPoints
            : mostPoints * (footing.Embedment > 0 ? ShareIfEmbedded : 1));
        most = Math.Min(most, mostPoints * search.BulkFor(ray) / search.PointsFor(ray));
        WasCapped = search.BulkFor(ray) > most;
        for (double fitting = fineness; search.BulkFor(ray) > most && fitting > Coarsest; search = make(fitting))
        {
            fitting *= Math.Min(Math.Cbrt(most / search.BulkFor(ray)), 0.97);
        }

        loaded = (search, guide.Spreads, fineness, shape.IsAxial(ray));
        return search;
    }
}
