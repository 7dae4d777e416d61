using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Adaptive;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>Chooses the rays that narrow all of a strip's envelope.</summary>
internal static class WholeStrip
{
    /// <summary>How many directions are looked at. Each stands for its images too.</summary>
    public const int Directions = 2500;

    // The worst gap lies between the directions that are looked at.
    private const double Margin = 0.9;

    private static readonly double[] Eccentricities = [0, 0.1, 0.2, 0.3, 0.36, 0.41, 0.44, 0.46, 0.475, 0.485, 0.49];
    private static readonly double[] Leanings = [0, 0.2, 0.4, 0.6, 0.75, 0.9];

    /// <param name="refinement">What holds the bounds.</param>
    /// <param name="gap">For every direction from the envelope's centre.</param>
    /// <param name="vertical">The gap under V alone, which is the figure that is quoted most.</param>
    /// <param name="mostWork">As a <see cref="Goal"/> counts it.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    public static void Refine(StripRefinement refinement, double gap, double vertical, double mostWork, ProgressScope progress)
    {
        (PlaneFooting strip, double start) = (refinement.Bounds.Strip, refinement.Work);
        bool isPressed = strip.Footing is { Opens: true, Embedment: 0 };
        int mostTriangles = (int)Math.Clamp(mostWork / 1.2e4, 1000, StripRefinement.MostTriangles);
        double done = 0;
        refinement.Listener = (_, _, open) => progress.Report(
            done = Math.Clamp(Math.Max((refinement.Work - start) / mostWork / 2, 0.6 - (0.6 * open / Directions)), done, 0.99));
        refinement.Run([new(new(strip.Force, 0, 0))], new(vertical, true, mostWork),
            Math.Min(6 * mostTriangles, StripRefinement.MostTriangles));
        refinement.Run(FromCentre(refinement.Bounds), new(Margin * gap, true, mostWork), mostTriangles);

        // A base that lifts carries little under a load near its edge, so that a gap which is small beside the whole envelope
        // is large beside the load.
        double steepest = Math.Min(strip.BaseSlope > 0 && strip.Grip == 0 ? strip.BaseSlope : 1, strip.Footing.Friction);
        PlaneRay[] upright = [.. Eccentricities.Select(arm => new PlaneRay(new Vhm(1, 0, arm) * strip.Unit))];
        PlaneRay[] leaning =
        [
            .. from arm in Eccentricities[..^4]
               from lean in Leanings.Skip(1)
               from sign in SlicePolytope.Senses
               select new PlaneRay(new Vhm(1, sign * lean * steepest, arm) * strip.Unit),
        ];
        refinement.Run(isPressed ? upright : [], new(gap, true, mostWork / 2), mostTriangles);
        refinement.Run(isPressed && !strip.IsSlippery ? leaning : [], new(2 * gap, true, mostWork / 2), mostTriangles);
    }

    /// <summary>The widest gap along the rays from the centre.</summary>
    public static double WidestGap(Launcher launcher, StripBounds bounds)
    {
        PlaneRay[][] parts = [.. FromCentre(bounds).Chunk(64)];
        return bounds.Hull.IsEmpty ? double.PositiveInfinity
            : launcher.Map(parts.Length, part => parts[part].Max(ray => bounds.Upper(ray) / bounds.Lower(ray))).Max() - 1;
    }

    /// <summary>A Fibonacci lattice on the part of the sphere that has no images.</summary>
    private static PlaneRay[] FromCentre(StripBounds bounds) =>
    [
        .. from at in Enumerable.Range(0, Directions)
           let v = 1 - ((bounds.Strip.IsReversible ? 1 : 2) * (at + 0.5) / Directions)
           let turn = double.SinCosPi(at * 0.6180339887498949 % 1)
           let direction = bounds.Strip.IsSlippery ? new Vhm(double.SinPi(v / 2), 0, double.CosPi(v / 2))
               : new(v, turn.CosPi * Math.Sqrt(1 - (v * v)), turn.SinPi * Math.Sqrt(1 - (v * v)))
           where !bounds.Hull.IsEmpty
           select new PlaneRay(direction * bounds.Hull.Scale, bounds.Hull.Centre),
    ];
}
