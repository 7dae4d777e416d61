using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Polytopes;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>Chooses the rays that narrow all of a strip's envelope.</summary>
internal static class WholeStrip
{
    /// <summary>How many directions are looked at. Each stands for its images too.</summary>
    public const int Directions = 2500;

    // The worst gap lies between the directions that are looked at.
    private const double Margin = 0.9;

    // In cones times steps, at the usual gap.
    private const double UsualWork = 1.6e7;

    private static readonly double[] Eccentricities = [0, 0.1, 0.2, 0.3, 0.36, 0.41, 0.44, 0.46, 0.475, 0.485, 0.49];
    private static readonly double[] Leanings = [0, 0.2, 0.4, 0.6, 0.75, 0.9];

    /// <summary>The gap for a whole envelope, unless another is asked for.</summary>
    public static double UsualGap(PlaneFooting strip) =>
        strip.GreatestSinFriction > 0 ? 0.15 : MeshRefinement.UsualGap(strip) < 0.02 ? 0.045 : 0.06;

    /// <param name="refinement">What holds the bounds.</param>
    /// <param name="gap">For every direction from the envelope's centre.</param>
    /// <param name="effort">A multiple of the usual limit on work.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    public static ProvedBounds<PlaneHull> Refine(MeshRefinement refinement, double gap, double effort, ProgressScope progress)
    {
        (PlaneFooting strip, double start) = (refinement.Bounds.Hull.Strip, refinement.Work);
        bool isPressed = strip.Footing is { Opens: true, Embedment: 0 };

        // The number of rays and the triangles for each both rise about as the gap falls.
        double mostWork = effort * UsualWork * Math.Clamp(Math.Pow(UsualGap(strip) / gap, 2), 1, 30), done = 0;
        int mostTriangles = (int)Math.Clamp(mostWork / 1.2e4, 1000, MeshRefinement.LargestMesh);
        refinement.Listener = (_, _, open) => progress.Report(
            done = Math.Clamp(Math.Max((refinement.Work - start) / mostWork / 2, 0.6 - (0.6 * open / Directions)), done, 0.99));

        // The capacity under V alone is the figure that is quoted most, so it has the gap of a single load.
        double vertical = Math.Min(gap, MeshRefinement.UsualGap(strip) * Math.Max(gap / UsualGap(strip), 1));
        refinement.MostTriangles = Math.Min(6 * mostTriangles, MeshRefinement.LargestMesh);
        refinement.Run([From(new(1, 0, 0))], new(vertical, true, mostWork));
        refinement.MostTriangles = mostTriangles;
        refinement.Run(FromCentre(refinement.Bounds.Hull), new(Margin * gap, true, mostWork));

        // A base that lifts carries little under a load near its edge, so that a gap which is small beside the whole envelope
        // is large beside the load.
        double steepest = Math.Min(strip.BaseSlope > 0 && strip.Grip == 0 ? strip.BaseSlope : 1, strip.Footing.Friction);
        SpatialRay[] upright = [.. Eccentricities.Select(arm => From(new(1, 0, arm)))];
        SpatialRay[] leaning =
        [
            .. from arm in Eccentricities[..^4]
               from lean in Leanings.Skip(1)
               from sign in SlicePolytope.Senses
               select From(new(1, sign * lean * steepest, arm)),
        ];
        refinement.Run(isPressed ? upright : [], new(gap, true, mostWork / 2));
        refinement.Run(isPressed && !strip.IsSlippery ? leaning : [], new(2 * gap, true, mostWork / 2));
        return refinement.Bounds;

        SpatialRay From(Vhm direction) => new(SixVector.Of(direction * strip.Unit));
    }

    /// <summary>The widest gap along the rays from the centre.</summary>
    public static double WidestGap(Launcher launcher, ProvedBounds<PlaneHull> bounds)
    {
        SpatialRay[][] parts = [.. FromCentre(bounds.Hull).Chunk(64)];
        return bounds.Hull.IsEmpty ? double.PositiveInfinity : launcher.Map(parts.Length, part =>
            parts[part].Select(ray => bounds.BracketOf(ray)).Max(bracket => bracket.Upper / bracket.Lower)).Max() - 1;
    }

    /// <summary>A Fibonacci lattice on the part of the sphere that has no images.</summary>
    private static SpatialRay[] FromCentre(PlaneHull hull) =>
    [
        .. from at in Enumerable.Range(0, hull.IsEmpty ? 0 : Directions)
           let v = 1 - ((hull.Symmetry.Reverses ? 1 : 2) * (at + 0.5) / Directions)
           let turn = double.SinCosPi(at * 0.6180339887498949 % 1)
           let direction = hull.Strip.IsSlippery ? new Vhm(double.SinPi(v / 2), 0, double.CosPi(v / 2))
               : new(v, turn.CosPi * Math.Sqrt(1 - (v * v)), turn.SinPi * Math.Sqrt(1 - (v * v)))
           select new PlaneRay(direction * hull.Scale, hull.Centre).InSpace,
    ];
}
