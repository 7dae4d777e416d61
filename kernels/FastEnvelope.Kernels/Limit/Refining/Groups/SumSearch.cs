using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>How a group's bodies share a load at the end of a ray.</summary>
/// <param name="Factor">The factor on the ray.</param>
/// <param name="Motion">The structure's motion there.</param>
/// <param name="Loads">Each body's load, in its own axes and units.</param>
internal sealed record LoadShares(double Factor, SixVector Motion, SixVector[] Loads);

/// <summary>
/// Adds up the proofs of a layout's bodies, and solves nothing. Each of the group's polytopes is the sum of theirs, so its corner
/// that does most work on a motion is the sum of their corners that do. A small programme blends the corners that are known to go
/// as far as it can along a ray, and its prices are the next motion to try (Dantzig and Wolfe, 1960).
/// </summary>
/// <param name="layout">The bodies.</param>
/// <param name="kinds">What has been proved of each kind.</param>
internal sealed class SumSearch(GroupLayout layout, ProvedBounds<SpatialHull>[] kinds)
{
    private const int MostCorners = 200;

    // A search ends once it is within this share of the end of the ray.
    private const double Tolerance = 5e-4;

    // A component below this share of a motion is rounding, and so is a mechanism that has this share in it.
    private const double Rounding = 1e-10, Negligible = 1e-14;

    private readonly BlendPart[][] parts = Array.ConvertAll(kinds, kind => kind.Hull.Parts);
    private readonly Cut[][] cuts = Array.ConvertAll(kinds, kind => kind.Outer.Cuts);

    private ConvexHull[] Hulls => field ??=
        Array.ConvertAll(parts, own => new ConvexHull(Array.ConvertAll(own, part => part.Image.Of(part.Safe.Load))));

    /// <summary>The same without the mechanisms that would move the ground at a neighbour, or itself if there are none.</summary>
    public SumSearch Fitting =>
        field ??= kinds.All(kind => kind.Cuts.All(cut => MechanismSumCertifier.Fits(cut, kind.Hull.Shape)))
        ? this
        : new(layout, Array.ConvertAll(kinds, kind => new ProvedBounds<SpatialHull>(kind.Hull)
            .With(Array.FindAll(kind.Cuts, cut => MechanismSumCertifier.Fits(cut, kind.Hull.Shape)))));

    /// <summary>Each body's mechanisms, and then its swings about a pin, which cost nothing.</summary>
    private Column[][] CutColumns => field ??=
        [.. layout.Bodies.Select((body, at) => body.Swings.Length == 0 ? KindColumns[layout.KindOf[at]]
            : [.. KindColumns[layout.KindOf[at]],
                .. body.Swings.SelectMany(swing => new Column[] { new(swing), new(swing * -1) })])];

    private Column[][] KindColumns => field ??= Array.ConvertAll(cuts, own => Array.ConvertAll(own, cut =>
        new Column(cut.Motion * (1 / cut.Motion.Largest), Cost: cut.Dissipation / cut.Motion.Largest)));

    /// <summary>The safe loads that reach furthest along a ray, and how the bodies share their blend.</summary>
    public (SafeLoad[] Loads, LoadShares Shares) Inner(SpatialRay ray)
    {
        (var corners, LoadShares shares) = Search(ray, motion =>
        {
            BlendPart[][] blends = BlendsFor(motion);
            return (blends, Array.ConvertAll(blends, StressSumCertifier.LoadOf));
        });
        return ([.. corners.Select(blends => StressSumCertifier.Certify(layout, blends)).OfType<SafeLoad>()], shares);
    }

    /// <summary>
    /// How the bodies would share the load at which a ray fails, if they carried all that no mechanism rules out.
    /// </summary>
    public LoadShares Outer(SpatialRay ray)
    {
        List<int>[] favourites = Array.ConvertAll(layout.Bodies, _ => new List<int>());
        return Search(ray, motion => (0, Array.ConvertAll(SumsFor(motion, favourites), sum => sum.Prices.Six))).Shares;
    }

    /// <summary>The safe load that does most work on a motion.</summary>
    public SafeLoad? SafeLoadFor(SixVector motion) => StressSumCertifier.Certify(layout, BlendsFor(motion));

    /// <summary>The mechanism with a motion that dissipates least, or null if the bodies' own cannot make that motion.</summary>
    public Cut? CutFor(SixVector motion)
    {
        motion = (motion * (1 / motion.Largest)).Each(part => Math.Abs(part) > Rounding ? part : 0);
        return MechanismSumCertifier.Certify(layout, motion, [.. SumsFor(motion, null).Select((sum, body) =>
        {
            Cut[] own = cuts[layout.KindOf[body]];
            return sum.Weights.Where(part =>
                part.Column < own.Length && part.Weight > Negligible * layout.Bodies[body].Place.Force)
                .Select(part => (own[part.Column], part.Weight / own[part.Column].Motion.Largest)).ToArray();
        })]);
    }

    private Blend[] SumsFor(SixVector motion, List<int>[]? favourites) => [.. layout.Bodies.Select((body, at) =>
        SmallProgramme.Solve(CutColumns[at], new(body.Place.MotionToOwn(motion)), favourites?[at]))];

    private BlendPart[][] BlendsFor(SixVector motion) => [.. layout.Bodies.Select((body, at) =>
    {
        (SixVector own, int kind) = (body.Place.MotionToOwn(motion), layout.KindOf[at]);
        if (body.Swings is not [SixVector aboutX, SixVector aboutY, SixVector aboutZ])
        {
            return Hulls[kind].Furthest(own, 0) is >= 0 and int best ? new[] { parts[kind][best] } : [];
        }

        // The loads of a pinned body must balance about its pin. The last column is the ground at rest.
        Column[] columns = [.. Hulls[kind].Points.Append(default).Select(load => new Column(
            new(0, 0, 0, aboutX.Dot(load), aboutY.Dot(load), aboutZ.Dot(load)), 1, -own.Dot(load) / (own.Largest + 1e-300)))];
        return [.. SmallProgramme.Solve(columns, new(default, 1)).Weights.Where(part => part.Column < parts[kind].Length)
            .Select(part => parts[kind][part.Column] with { Weight = part.Weight })];
    })];

    /// <summary>
    /// Gives the corners in the last blend. Each motion is drawn half way to the best so far, which steadies it.
    /// </summary>
    private (TCorner[] Corners, LoadShares Shares) Search<TCorner>(
        SpatialRay ray, Func<SixVector, (TCorner Corner, SixVector[] Loads)> furthest)
    {
        // The first two columns are the factor, and the ground at rest.
        const int First = 2;
        List<Column> columns = [new(ray.Scaled * (-1 / ray.Scaled.Largest), 0, -1), new(default, 1)];
        List<(TCorner Corner, SixVector[] Loads)> corners = [];
        (SixVector best, double least, bool steadies) = (default, double.PositiveInfinity, false);
        while (true)
        {
            Blend blend = SmallProgramme.Solve(CollectionsMarshal.AsSpan(columns), new(ray.Held, 1));
            double reached = -blend.Prices.Seventh - blend.Prices.Six.Dot(ray.Held);
            if (least - reached <= (Tolerance * Math.Abs(reached)) + 1e-12 || corners.Count == MostCorners)
            {
                var used = Array.FindAll(blend.Weights, part => part.Column >= First);
                SixVector[] shares = [.. layout.Bodies.Select((_, body) =>
                    used.Aggregate(default(SixVector), (sum, part) =>
                        sum + (corners[part.Column - First].Loads[body] * part.Weight)))];
                return (Array.ConvertAll(used, part => corners[part.Column - First].Corner),
                    new(least / ray.Scaled.Largest, best, shares));
            }

            SixVector motion = steadies ? (blend.Prices.Six + best) * 0.5 : blend.Prices.Six;
            corners.Add(furthest(motion));
            SixVector total = layout.Bodies.Zip(corners[^1].Loads)
                .Aggregate(default(SixVector), (sum, body) => sum + body.First.Place.LoadToGroup(body.Second));
            columns.Add(new(total, 1));
            double limit = motion.Dot(total - ray.Held);
            (best, least) = limit < least ? (motion, limit) : (best, least);
            steadies = blend.Prices.Dot(columns[^1]) > 0.1 * (least - reached) && blend.Prices.Six.Largest < 10 * best.Largest
                && best.Largest < 10 * blend.Prices.Six.Largest;
        }
    }
}
