using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope;

/// <summary>Solves a strip in a column of ground. Its mechanisms there only guide the mesh, and bound nothing.</summary>
/// <param name="problem">The strip by itself.</param>
/// <param name="surcharge">The pressure on the ground beside it.</param>
internal sealed class ColumnStrip(PlaneProblem problem, double surcharge) : IColumnStrip
{
    // The floor lies this many widths below the tip, and this share of the room more. It takes this share of the strength in
    // shear.
    private const double LeastDepth = 1, DepthShare = 0.7, ShearShare = 0.35;

    private readonly Footing footing = problem.Strip.Footing;

    public double Width => problem.Strip.Width;

    public string Ground =>
        field ??= FormattableString.Invariant($"{surcharge:R} {GroundKeys.Write(problem.Soil).ToJsonString()}");

    public double FloorFor(double room) => Width * footing.Seabed.FloorNear(footing.Embedment + LeastDepth + (DepthShare * room));

    public ElementLaw? InnerLaw(Launcher launcher, StripColumns columns)
    {
        PlanReach reach = new(columns.Room, 0);
        Room room = new(reach, reach, Room.FloorIn(footing.Seabed, columns.Floor / Width), ShearShare);
        PlaneFooting strip = new(footing with { Room = room }, Width, problem.Strip.Force);
        MeshRefinement refinement = new(launcher, MeshRefinement.ClosedForms(strip), 0, default);
        return StripLaws.InnerOf(WholeStrip.Refine(refinement, WholeStrip.UsualGap(strip), 1, default).Hull, problem.IsEstimate);
    }
}
