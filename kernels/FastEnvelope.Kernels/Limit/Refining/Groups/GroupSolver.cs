using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>Solves a group's bodies, and adds their proofs up into the group's. It is for one caller, and one run.</summary>
/// <param name="launcher">The back end.</param>
/// <param name="start">What has been proved already.</param>
/// <param name="keepsFields">Whether each body's proof keeps its field.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class GroupSolver(Launcher launcher, GroupBounds start, bool keepsFields, CancellationToken cancellation)
    : IDisposable
{
    private readonly Dictionary<GroupLayout, KindSolver[]> solvers = [];
    private (ProvedBounds<SpatialHull>[] Kinds, SumSearch Search)? sums;

    public Launcher Launcher => launcher;

    public CancellationToken Cancellation => cancellation;

    public GroupLayouts Layouts => start.Layouts;

    public ProvedBounds<SpatialHull> Whole { get; set; } = start.Whole;

    public GroupBounds Bounds => start with
    {
        Whole = Whole,
        OfKinds = start.OfKinds.SetItems(solvers.Select(layout =>
            KeyValuePair.Create(layout.Key, Array.ConvertAll(layout.Value, kind => kind.Bounds)))),
    };

    /// <summary>The points times the steps, so far.</summary>
    public double Work => solvers.Values.Sum(kinds => kinds.Sum(kind => kind.Work));

    /// <summary>The sums of a layout's proofs as they stand. It is the same object until one of those changes.</summary>
    public SumSearch SumsOf(GroupLayout layout)
    {
        ProvedBounds<SpatialHull>[] kinds = Array.ConvertAll(KindsOf(layout), kind => kind.Bounds);
        sums = sums?.Kinds.SequenceEqual(kinds, ReferenceEqualityComparer.Instance) == true ? sums : (kinds, new(layout, kinds));
        return sums.Value.Search;
    }

    /// <summary>A solver for each kind of a layout. Each starts with a proof along every axis.</summary>
    public KindSolver[] KindsOf(GroupLayout layout) => solvers.TryGetValue(layout, out KindSolver[]? known) ? known
        : solvers[layout] = [.. layout.Kinds.Select((kind, at) =>
        {
            ProvedBounds<SpatialHull>? proved = start.OfKinds.GetValueOrDefault(layout)?[at];

            // Another floor changes no mechanism.
            Cut[] cuts = proved is null && layout == Layouts.ForShear ? KindsOf(Layouts.Usual)[at].Bounds.Cuts : [];
            KindSolver solver = new(launcher, proved ?? FootingBounds.Of(kind).With(cuts), keepsFields, cancellation);
            if (proved is null && !layout.IsBlock)
            {
                solver.Grids.Seed();
            }

            return solver;
        })];

    /// <summary>Proves something along each axis, so that every load has both bounds.</summary>
    public void Seed()
    {
        if (Layouts.Usual.IsOneBody)
        {
            TakeOver(Layouts.Usual, null);
            return;
        }

        SixVector[] axes = [.. Enumerable.Range(0, SixVector.Count).Select(SixVector.Along).SelectMany(Symmetry.None.BothWays)];
        SumSearch search = SumsOf(Layouts.Usual);
        Whole = Whole.With([.. axes.Select(search.Fitting.CutFor).OfType<Cut>()])
            .With([.. axes.Select(search.SafeLoadFor).OfType<SafeLoad>()]);
        Add(Layouts.Usual, [new(start.Settling)]);
        SixVector middle = Bounds.Middle;
        Add(Layouts.Usual, [.. axes.Select(axis => new SpatialRay(axis, middle))]);
        foreach (SixVector axis in axes.Append(start.Settling).Reverse().Where(axis => double.IsInfinity(Whole.Upper(new(axis)))))
        {
            TryBlock(new(axis), null);
        }
    }

    /// <summary>
    /// Adds the best sums for some rays to the group's proofs. It gives how the bodies share each load, by each bound.
    /// </summary>
    public (LoadShares Inner, LoadShares Outer)[] Add(GroupLayout layout, SpatialRay[] rays)
    {
        SumSearch search = SumsOf(layout);
        var found = launcher.Map(rays.Length, at =>
        {
            cancellation.ThrowIfCancellationRequested();
            ((SafeLoad[] loads, LoadShares inner), LoadShares outer) = (search.Inner(rays[at]), search.Outer(rays[at]));
            Cut? cut = search.Fitting.CutFor((search.Fitting == search ? outer : search.Fitting.Outer(rays[at])).Motion);
            return (Loads: loads, Cut: cut, Shares: (inner, outer));
        });
        Whole = Whole.With([.. found.Select(ray => ray.Cut).OfType<Cut>()]).With([.. found.SelectMany(ray => ray.Loads)]);
        return Array.ConvertAll(found, ray => ray.Shares);
    }

    /// <summary>Refines the one body of a layout as a footing by itself would be.</summary>
    public void SolveAsOne(GroupLayout layout, SpatialRay[] rays, Goal goal, Action<double, double, int>? listener = null)
    {
        SpatialRay[] own = Array.ConvertAll(rays, ray => OwnRay(layout, ray));
        Symmetry symmetry = layout.Kinds[0].Symmetry;
        new GridRefinement(KindsOf(layout)[0].Grids) { Listener = listener }
            .Run([.. own.Select(ray => symmetry.Facing(ray).Of(ray)).Distinct()], goal);
        TakeOver(layout, own);
    }

    /// <summary>Seeks a mechanism for the block that holds the group: a coarse one, or one that suits a goal.</summary>
    /// <returns>The factor at which it fails.</returns>
    public double TryBlock(SpatialRay ray, Goal? goal)
    {
        if (Layouts.Block is not GroupLayout block)
        {
            return double.PositiveInfinity;
        }

        (GridSolver grids, SpatialRay own) = (KindsOf(block)[0].Grids, OwnRay(block, ray));
        if (goal is null)
        {
            grids.Bounds = grids.Bounds.WithClosedForms(own, grids.Bounds.Guess(own));
            grids.LocateMechanism(own, rounds: 1);
        }
        else
        {
            new GridRefinement(grids).Run([own], goal with { UpperOnly = true, EveryRay = true, Decides = false });
        }

        TakeOver(block, null);
        return grids.Bounds.Upper(own);
    }

    /// <summary>Makes each new proof of a layout's one body a proof for the group.</summary>
    /// <param name="layout">The layout.</param>
    /// <param name="rays">Any of the body's own rays that were turned to be solved. Their proofs are turned back.</param>
    public void TakeOver(GroupLayout layout, SpatialRay[]? rays)
    {
        ProvedBounds<SpatialHull> own = KindsOf(layout)[0].Bounds;
        (List<Cut> cuts, List<BlendPart> parts) = ([.. own.Outer.Cuts], layout.IsBlock ? [] : [.. own.Hull.Parts]);
        foreach (SpatialRay ray in (rays ?? []).Where(ray => own.Hull.Symmetry.Facing(ray).Turn != Turn.None))
        {
            Image facing = own.Hull.Symmetry.Facing(ray), back = new(own.Hull.Symmetry, facing.Turn.Back, 1, 1, 1);
            Bracket bracket = own.BracketOf(facing.Of(ray));
            cuts.AddRange(double.IsFinite(bracket.Upper) ? [bracket.Outer.Cut.Under(back)] : []);
            parts.AddRange(new[] { bracket.Inner.From, bracket.Lower }.Where(double.IsFinite)
                .SelectMany(factor => own.Hull.BlendOf(facing.Of(ray).At(factor)))
                .Select(part => new BlendPart(part.Safe, back.After(part.Image), 1)));
        }

        Placement place = layout.Bodies[0].Place;
        (var knownCuts, var knownLoads) =
            (Whole.Cuts.Select(cut => (cut.Motion, cut.Dissipation)).ToHashSet(), Whole.Hull.Points.ToHashSet());
        Whole = Whole
            .With([.. cuts.Select(cut => MechanismSumCertifier.Certify(layout, place.MotionToGroup(cut.Motion), [[(cut, 1)]]))
                .OfType<Cut>().Where(cut => knownCuts.Add((cut.Motion, cut.Dissipation)))])
            .With([.. parts.Select(part => StressSumCertifier.Certify(layout, [[part]])).OfType<SafeLoad>()
                .Where(safe => knownLoads.Add(safe.Load))]);
    }

    public void Dispose()
    {
        foreach (KindSolver solver in solvers.Values.SelectMany(kinds => kinds))
        {
            solver.Dispose();
        }
    }

    /// <summary>A component that is only the rounding of the move is zero, which keeps the ray's symmetry.</summary>
    private static SpatialRay OwnRay(GroupLayout layout, SpatialRay ray)
    {
        SixVector Own(SixVector load)
        {
            SixVector own = layout.Bodies[0].Place.LoadToOwn(load);
            return own.Each(part => Math.Abs(part) > 1e-13 * own.Largest ? part : 0);
        }

        return ray with { Scaled = Own(ray.Scaled), Held = Own(ray.Held) };
    }
}
