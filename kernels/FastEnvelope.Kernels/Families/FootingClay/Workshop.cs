using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// Solves single rays on grids of a given fineness, adds the proofs to a footing's bounds, and counts the work. The last grid
/// stays loaded, so that another ray on it starts warm. It is for one caller, and one run. Its numbers of steps and its pushes
/// were chosen for the least gap at a given cost, and no bound depends on them for its truth.
/// </summary>
internal sealed class Workshop(Launcher launcher, FootingBounds start, CancellationToken cancellation) : IDisposable
{
    /// <summary>The fineness of the grids that find where a mechanism lies.</summary>
    public const double Coarse = 0.55;

    // These set the limit on memory. An embedded footing's sides need about as much again as its points.
    private const int MostVelocityPoints = 700_000;
    private const int MostStressPoints = 2_600_000;

    private readonly FootingShape shape = start.Shape;
    private readonly Footing footing = start.Shape.Footing;
    private (GridSearch Search, Spread[] Spreads, double Fineness, bool IsAxial)? loaded;
    private double finishedWork;

    public FootingBounds Bounds { get; set; } = start;

    /// <summary>The points times the steps, so far.</summary>
    public double Work => finishedWork + (loaded?.Search.Work ?? 0);

    /// <summary>Whether the last grid was coarser than was asked, to keep within the limit on memory.</summary>
    public bool WasCapped { get; private set; }

    /// <summary>
    /// Whether the top of the soil has little of the strength that lies just below it, or the base has friction.
    /// </summary>
    private bool HasWeakTop => footing.Strength.Below(0) < 0.15 || double.IsFinite(footing.Friction);

    /// <summary>
    /// Proves something along each axis, so that every load has both bounds. A base that lifts needs some V for that.
    /// </summary>
    public void Seed()
    {
        SpatialRay down = new(SixVector.Along(0));
        Guide first = Scout(down, rounds: 2);
        SixVector held = footing.Opens ? down.At(0.3 * first.Factor) : default;
        SpatialRay[] others = [.. Enumerable.Range(footing.Opens ? 0 : 1, footing.Opens ? 6 : 5)
            .Select(axis => axis == 0 ? new(down.Scaled * -1) : new SpatialRay(SixVector.Along(axis), held))
            .Where(ray => Bounds.Outer.Meet(ray).Factor > 0 && shape.Facing(ray) == Turn.None)];

        // These are too small to share between threads, so each has one to itself.
        FootingBounds known = Bounds;
        var found = launcher.Map(others.Length + 1, at =>
        {
            using Workshop own = new(launcher.Alone, known, cancellation);
            SpatialRay ray = at == 0 ? down : others[at - 1];
            Guide guide = at == 0 ? first : own.Scout(ray, rounds: 1, first.Spreads);
            SafeLoad? safe = own.Lower(ray, guide, 0.4)?.Safe;
            return (Cuts: own.Bounds.Cuts[known.Cuts.Length..], Safe: safe);
        });
        Bounds = known.With(found.SelectMany(pair => pair.Cuts)).With(found.Select(pair => pair.Safe).OfType<SafeLoad>());
    }

    /// <summary>
    /// Finds roughly where a ray's mechanism lies. Over a weaker layer it also tries a wide and deep grid, since a mechanism that
    /// punches through cannot grow out of one that stays near the footing.
    /// </summary>
    public Guide Scout(SpatialRay ray, int rounds, Spread[]? from = null, double patience = 1)
    {
        (Guide guide, double own) = Follow(ray, rounds, from ?? shape.Surroundings, patience);
        if (from is null && guide.Factor > 0 && shape.PunchingZone is Spread[] wide)
        {
            (Guide deep, double deepOwn) = Follow(ray, rounds, wide, patience);
            guide = deepOwn < own ? deep : guide with { Factor = Math.Min(guide.Factor, deep.Factor) };
        }

        return guide;
    }

    /// <param name="ray">The load.</param>
    /// <param name="guide">Where its mechanism lies.</param>
    /// <param name="fineness">As <see cref="GridPlanner"/> takes it.</param>
    /// <param name="patience">The share of the usual steps to take.</param>
    /// <param name="isWarm">Whether it starts from the field of a load that is close to it, which suits other pushes.</param>
    public VelocityProof? Upper(SpatialRay ray, Guide guide, double fineness, double patience = 1, bool isWarm = false)
    {
        UpperSearch search = Load(ray, guide, fineness, MostVelocityPoints, fitting =>
            new UpperSearch(launcher, shape, shape.Velocities(ray, guide.Factor, guide.Spreads, fitting),
                parts: fitting > Coarse ? 5 : 1));

        // Near the edge of a lifting base the gap must grow far beyond the strains, which takes many steps.
        patience *= Math.Max(footing.Embedment > 0 || HasWeakTop ? 1.6 : 1, shape.NearnessToEdge(ray.At(guide.Factor)));

        // So does the plug of a strong crust, to become rigid.
        patience *= shape.PunchingZone is not null && guide.Spreads[2].Reach(0.9) > footing.Embedment + 0.9 ? 2.5 : 1;
        VelocityProof? proof = search.Solve(ray, guide.Factor, (int)(80 * Math.Pow(fineness, 0.7) * patience), isWarm ? 0.22
            : 0.4, cancellation);
        Bounds = proof is null ? Bounds : Bounds.With([proof.Cut]);
        return proof;
    }

    /// <summary>As <see cref="Upper"/>. The firmness is a share of the usual push.</summary>
    public StressProof? Lower(
        SpatialRay ray, Guide guide, double fineness, double patience = 1, double firmness = 1, bool isWarm = false)
    {
        SixVector load = ray.At(guide.Factor);
        LowerSearch search = Load(ray, guide, fineness, MostStressPoints, fitting =>
            new LowerSearch(launcher, shape, shape.Stresses(ray, guide.Factor, guide.Spreads, fitting)));
        patience *= Math.Max(HasWeakTop ? 1.8 : footing.Embedment > 0 || footing.Opens ? 1.3 : 1, shape.IsRound && footing.Opens
            ? Math.Min((2 * shape.NearnessToEdge(load)) - 1, 4)
            : 1);
        double push = firmness * (HasWeakTop ? 0.04 : 0.07 * (1 + (1.2 * footing.Embedment) + (footing.Opens ? 0.3 : 0)));
        StressProof[] proofs =
            search.Solve(ray, guide.Factor, (int)(160 * Math.Pow(fineness, 0.7) * patience), isWarm ? 1.5 * push : push, isWarm,
                cancellation);
        Bounds = Bounds.With(proofs.Select(found => found.Safe));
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

    /// <summary>
    /// Each round lays its coarse grid round the last round's mechanism. It also gives the best of their factors.
    /// </summary>
    private (Guide Guide, double Factor) Follow(SpatialRay ray, int rounds, Spread[] from, double patience)
    {
        (Guide guide, double best) = (new(from, Bounds.Guess(ray)), double.PositiveInfinity);
        for (int round = 0; round < rounds && guide.Factor > 0; round++)
        {
            double size = guide.Spreads[2].Reach(0.9);
            VelocityProof? proof = Upper(ray, guide, Coarse, patience);
            best = proof is null ? best : Math.Min(best, new OuterPolytope([proof.Cut]).Meet(ray).Factor);
            guide = new(proof?.Spreads ?? guide.Spreads, Math.Min(Bounds.Outer.Meet(ray).Factor, 10 * guide.Factor));

            // A mechanism that is far thinner than its grid expected has not been found yet.
            rounds += rounds is > 1 and < 5 && round == rounds - 1 && guide.Spreads[2].Reach(0.9) < 0.6 * size ? 1 : 0;
        }

        return (guide, best);
    }

    private TSearch Load<TSearch>(SpatialRay ray, Guide guide, double fineness, int mostPoints, Func<double, TSearch> make)
        where TSearch : GridSearch
    {
        cancellation.ThrowIfCancellationRequested();
        if (loaded is (TSearch same, var spreads, var known, var isAxial)
            && (spreads, known, isAxial) == (guide.Spreads, fineness, shape.IsAxial(ray)))
        {
            return same;
        }

        Forget();
        (TSearch search, double most) = (make(fineness), mostPoints * (footing.Embedment > 0 ? 0.6 : 1));
        WasCapped = search.PointsFor(ray) > most;
        for (double fitting = fineness; search.PointsFor(ray) > most; search = make(fitting))
        {
            fitting *= Math.Min(Math.Cbrt(most / search.PointsFor(ray)), 0.97);
        }

        loaded = (search, guide.Spreads, fineness, shape.IsAxial(ray));
        return search;
    }
}

/// <summary>
/// What a coarse mechanism tells a finer search: where it dissipates along x, y and z, and about what the factor is.
/// </summary>
internal sealed record Guide(Spread[] Spreads, double Factor);
