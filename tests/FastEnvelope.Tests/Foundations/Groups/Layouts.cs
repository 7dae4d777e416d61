using FastEnvelope.Tests.Foundations.FootingClay;

namespace FastEnvelope.Tests.Foundations.Groups;

/// <summary>Groups of footings whose width is 1.</summary>
internal static class Layouts
{
    /// <summary>Published bounds on V/(A·su) for a rough square on uniform clay: Salgado, Lyamin, Sloan and Yu (2004).</summary>
    public const double SquareCarries = 5.523, SquareFails = 6.221;

    public static Ground Uniform { get; } = new(new Clay(1));

    public static FootingOnGround Square(Ground? soil = null, bool tension = true, double embedment = 0) =>
        new(BaseShape.Rectangle, 1, 1, soil ?? Uniform, embedment, tension: tension);

    public static FootingGroup Pair(FootingOnGround footing, double spacing, FootingJoint joint = FootingJoint.Fixed) =>
        new([new(footing, -spacing / 2, 0, joint), new(footing, spacing / 2, 0, joint)]);

    public static FootingGroup Four(FootingOnGround footing, double spacing, FootingJoint joint = FootingJoint.Fixed) =>
        new(from x in new[] { -0.5, 0.5 }
            from y in new[] { -0.5, 0.5 }
            select new GroupFooting(footing, x * spacing, y * spacing,
            joint));

    public static SpatialEnvelope Solved(this Foundation group, double gap, params SpatialLoad[] loads) =>
        Footings.Solver.SpatialEnvelope(group).Refine(loads, [], new() { Gap = gap, EveryLoad = true });
}
