using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>
/// Refines a group. Adding up its bodies' proofs is cheap, so that comes first. If a ray is still open, the outer polytopes tell
/// what load each body has at failure, and only the body whose doubt matters most is solved for that load. No bound depends on
/// the constants for its truth.
/// </summary>
internal sealed class GroupRefinement(GroupSolver solver, GroupLayout layout)
    : Refinement<SpatialHull>(solver.Launcher, solver.Cancellation)
{
    // At one time it adds up proofs for this share of the open rays, or for at least so many.
    private const double AddedShare = 1 / 16.0;
    private const int LeastAdded = 2;

    // It may do the work of one footing for each body, up to so many.
    private const int MostWorkMultiple = 3;

    // The grids have this fineness when the gap is a footing's usual one, and grow by this ratio if they are not enough.
    private const double UsualFineness = 0.85, FinenessOrder = 0.6, Finer = 1.3, Coarsest = 0.5;

    // The mean doubt that is left in the mechanisms, and in the stress fields, as a share of the gap.
    private const double MechanismDoubt = 0.2, StressDoubt = 0.08;

    // Mechanisms have stopped helping once so many in a row take less than this share of the gap off. More doubt is then left.
    private const int MostIdle = 4;
    private const double Progress = 0.05, IdleDoubt = 1;

    // A coarse mechanism of the block is refined if it is within this factor of the best. Finer grids have stalled if they leave
    // this share of the gap.
    private const double NearBlock = 1.15, StalledShare = 0.88;

    // A body that lifts is solved from a load with this share of its V, or at least this share of the V at its middle.
    private const double HeldShare = 0.5, LeastHeldShare = 0.05;

    private readonly Dictionary<SpatialRay, Attempt> attempts = [];

    public override ProvedBounds<SpatialHull> Bounds => solver.Whole;

    public override double Work => solver.Work;

    public override OpenRay[] Run(SpatialRay[] rays, Goal goal)
    {
        if (!layout.IsOneBody)
        {
            return base.Run(rays, goal with { MostWork = goal.MostWork * Math.Min(layout.Bodies.Length, MostWorkMultiple) });
        }

        // What is left is only to tell which rays are still open.
        solver.SolveAsOne(layout, rays, goal, Listener);
        return base.Run(rays, goal with { MostWork = 0 });
    }

    protected override bool Advance(OpenRay[] open, double least, Goal goal)
    {
        OpenRay[] hopeful = [.. open.Where(one => !AttemptAt(one.Ray).IsSpent).OrderBy(one => one.Bracket.Lower / one.Needed)];
        OpenRay weakest = open.MinBy(one => one.Bracket.Upper);
        if (hopeful.Length == 0)
        {
            return false;
        }

        // The least upper bound sets what all the others need, so it is looked at first.
        bool isUnsure = !goal.EveryRay && !AttemptAt(weakest.Ray).IsSpent
            && (goal.UpperOnly || !AttemptAt(weakest.Ray).HasMechanisms);
        OpenRay next = isUnsure ? weakest : hopeful[0];
        if (!IsAdded(next))
        {
            Add([.. hopeful.Prepend(next).Where(one => !IsAdded(one)).Take(LeastAdded + (int)(AddedShare * open.Length))]);
            return true;
        }

        if (goal is { UpperOnly: true, EveryRay: false } && AttemptAt(weakest.Ray).IsSpent)
        {
            return false;
        }

        (Attempt attempt, double before) = (AttemptAt(next.Ray), Work);
        Advance(next, attempt, goal.Beside(next.Bracket.Outer.Cut));
        attempt.Work += Work - before;
        attempt.IsSpent |= goal.Decides && attempt.Work >= goal.MostWork;
        return true;
    }

    private Attempt AttemptAt(SpatialRay ray) => attempts.TryGetValue(ray, out Attempt? known) ? known : attempts[ray] = new();

    /// <summary>Nothing is proved of a ray until its held load is, or else the load at which it enters the envelope.</summary>
    private SpatialRay Aim(OpenRay open) =>
        open.Bracket.Inner.HeldIsCarried || !open.Ray.Holds ? open.Ray
        : open.Ray.Entry > 0 && (Bounds.Upper(new(open.Ray.Held)) < 1 || AttemptAt(open.Ray).HasLeftHeld)
        ? new(open.Ray.At(open.Ray.Entry))
        : new(open.Ray.Held);

    private bool IsAdded(OpenRay open) => AttemptAt(Aim(open)).AddedFrom == solver.SumsOf(layout);

    private void Add(OpenRay[] open)
    {
        SpatialRay[] aims = [.. open.Select(Aim).Where(ray => ray.Scaled != default).Distinct()];
        foreach ((SpatialRay aim, (LoadShares Inner, LoadShares Outer) shares) in aims.Zip(solver.Add(layout, aims)))
        {
            (AttemptAt(aim).AddedFrom, AttemptAt(aim).Shares) = (solver.SumsOf(layout), shares);
        }

        Array.ForEach(open, one => AttemptAt(one.Ray).IsSpent |= one.Ray is { Holds: false, Scaled.Largest: 0 });
    }

    /// <summary>Takes the next step for one ray: a mechanism, the block, a stress field, or finer grids.</summary>
    private void Advance(OpenRay open, Attempt attempt, Goal goal)
    {
        SpatialRay aim = Aim(open);
        if (AttemptAt(aim).Shares is not (LoadShares inner, LoadShares { Factor: > 0 } outer))
        {
            attempt.IsSpent = true;
            return;
        }

        KindSolver[] kinds = solver.KindsOf(layout);
        double allowed = aim == open.Ray && !goal.UpperOnly
            ? Math.Max((open.Bracket.Upper / open.Needed) - 1, goal.Gap) : goal.Gap;

        foreach (KindSolver kind in kinds.Where(kind => kind.Fineness == 0))
        {
            double wanted = UsualFineness * Math.Pow(Math.Max(kind.Shape.UsualGap(), 0.08) / goal.Gap, FinenessOrder);
            kind.Fineness = Math.Clamp(wanted, Coarsest, goal.Decides ? 0.6 : 1.2);
        }

        double scale = Math.Min(allowed, 0.5) / Math.Pow(Finer, attempt.Tightenings);
        if (outer.Factor < attempt.Upper * (1 - (Progress * scale)))
        {
            (attempt.Idle, attempt.Upper) = (0, outer.Factor);
        }

        double doubt = attempt.Idle >= Math.Min(layout.Bodies.Length, MostIdle) ? IdleDoubt : MechanismDoubt;
        if (Worst(inner, outer, (kind, ray) => kind.DoubtOfMechanisms(ray), doubt * scale)
            is (KindSolver unsure, SpatialRay load))
        {
            unsure.SeekMechanism(load);
            attempt.Idle++;
        }
        else if (!attempt.HasMechanisms)
        {
            attempt.HasMechanisms = true;
            if (solver.TryBlock(aim, null) < NearBlock * outer.Factor)
            {
                solver.TryBlock(aim, goal);
            }

            attempt.IsSpent = goal.UpperOnly;
        }
        else if (Worst(inner, outer, (kind, ray) => kind.DoubtOfStresses(ray), StressDoubt * scale)
            is (KindSolver weak, SpatialRay share))
        {
            weak.SeekStress(share);
        }
        else if (doubt > MechanismDoubt && !attempt.HasTriedAgain)
        {
            (attempt.HasTriedAgain, attempt.Idle) = (true, 0);
        }
        else
        {
            attempt.HasTriedAgain = false;
            Tighten(open, aim, attempt, goal);
        }
    }

    /// <summary>Goes on to finer grids. Once those stop helping, the columns are at fault, so it tries other layouts.</summary>
    private void Tighten(OpenRay open, SpatialRay aim, Attempt attempt, Goal goal)
    {
        (LoadShares inner, LoadShares outer) = AttemptAt(aim).Shares!.Value;
        double gap = Math.Min((Math.Min(outer.Factor, Bounds.Upper(aim)) / Math.Max(inner.Factor, 0)) - 1, 10);
        KindSolver[] kinds = solver.KindsOf(layout);
        if (gap < StalledShare * attempt.Reached && !Array.TrueForAll(kinds, kind => kind.IsCapped))
        {
            (attempt.Reached, attempt.Tightenings, attempt.Idle) = (gap, attempt.Tightenings + 1, 0);
            attempt.Fineness ??= Array.ConvertAll(kinds, kind => kind.Fineness);
            foreach ((int at, KindSolver kind) in kinds.Index())
            {
                kind.Fineness = attempt.Fineness[at] *= Finer;
            }
        }
        else if (open.Ray.Entry > 0 && aim != open.Ray && !attempt.HasLeftHeld)
        {
            (attempt.HasLeftHeld, attempt.Reached) = (true, double.PositiveInfinity);
        }
        else
        {
            attempt.IsSpent = true;
            TryOtherLayouts(open, goal);
        }
    }

    /// <summary>Each is asked only for the lower bound that the ray needs.</summary>
    private void TryOtherLayouts(OpenRay open, Goal goal)
    {
        goal = goal with
        {
            EveryRay = true,
            Gap = goal.Decides
            ? goal.Gap : Math.Max((open.Bracket.Upper / open.Needed) - 1, goal.Gap)
        };
        if (layout == solver.Layouts.Usual && solver.Layouts.OnOneGrid is GroupLayout whole)
        {
            solver.SolveAsOne(whole, [open.Ray], goal);
        }
        else if (layout == solver.Layouts.Usual && solver.Layouts.ForShear is GroupLayout forShear)
        {
            new GroupRefinement(solver, forShear).Run([open.Ray], goal);
        }
    }

    /// <summary>
    /// The body whose doubt matters most, with the ray to its load, or null if the mean doubt is within a limit.
    /// </summary>
    private (KindSolver Kind, SpatialRay Ray)? Worst(
        LoadShares inner, LoadShares outer, Func<KindSolver, SpatialRay, double> doubtOf, double limit)
    {
        KindSolver[] kinds = solver.KindsOf(layout);
        var bodies = layout.Bodies.Select((body, at) =>
        {
            KindSolver kind = kinds[layout.KindOf[at]];
            SpatialRay ray = RayTo(kind, outer.Loads[at]);
            double WorkOn(SixVector motion) => Math.Abs(body.Place.MotionToOwn(motion).Dot(ray.Scaled)) / motion.Largest;
            return (Kind: kind, Ray: ray, Work: WorkOn(outer.Motion) + WorkOn(inner.Motion), Doubt: ray.Scaled == default
                ? 0 : doubtOf(kind, ray));
        }).ToArray();

        // A body that does no work still matters a little, since the motion will change.
        double idle = (0.1 * bodies.Average(body => body.Work)) + 1e-100;
        var worst = bodies.MaxBy(body => (body.Work + idle) * body.Doubt);
        return bodies.Sum(body => (body.Work + idle) * (body.Doubt - limit)) > 0 ? (worst.Kind, worst.Ray) : null;
    }

    /// <summary>A base that lifts has no load at all on the edge of its envelope, so its rays start from some V.</summary>
    private static SpatialRay RayTo(KindSolver kind, SixVector load)
    {
        // A component that is exactly zero would change the symmetry, and the next search would start cold.
        load = load.Each(part => Math.Abs(part) > 1e-4 * load.Largest ? part : 1e-7 * load.Largest);
        double middle = kind.Bounds.Middle().V;
        SixVector start = kind.Shape.Settling * Math.Clamp(HeldShare * load.V, LeastHeldShare * middle, middle);
        return load.Largest < 1e-9 ? default : new(load - start, start);
    }

    /// <summary>How far one ray has been taken.</summary>
    private sealed class Attempt
    {
        /// <summary>The proofs from which its sums were last made.</summary>
        public SumSearch? AddedFrom { get; set; }

        public (LoadShares Inner, LoadShares Outer)? Shares { get; set; }

        /// <summary>Its factor when a mechanism last helped, and how many have been found since.</summary>
        public double Upper { get; set; } = double.PositiveInfinity;

        /// <inheritdoc cref="Upper"/>
        public int Idle { get; set; }

        public bool HasMechanisms { get; set; }

        /// <summary>Whether it has gone back to mechanisms on these grids, after its stress fields.</summary>
        public bool HasTriedAgain { get; set; }

        /// <summary>Whether it has given up its held load, and tries to prove its entry.</summary>
        public bool HasLeftHeld { get; set; }

        /// <summary>The gap when its grids were last made finer.</summary>
        public double Reached { get; set; } = double.PositiveInfinity;

        public int Tightenings { get; set; }

        /// <summary>That which it last asked of each kind.</summary>
        public double[]? Fineness { get; set; }

        public double Work { get; set; }

        public bool IsSpent { get; set; }
    }
}
