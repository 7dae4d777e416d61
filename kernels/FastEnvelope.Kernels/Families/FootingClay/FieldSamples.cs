using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Limit.Stresses;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// The values of proved fields at every point of a grid, for pictures and checks. Each component has a row for each y, which
/// holds each z in turn, with x running fastest. Beyond a field's own grid it is zero.
/// </summary>
internal static class FieldSamples
{
    /// <summary>The velocities along x, along y and down.</summary>
    public static Matrix[] At(this VelocityProof proof, double[] x, double[] y, double[] z) =>
        [.. proof.Space.Plan.At(proof.Field, x, y).Select((levels, component) =>
            levels.AlongZ(proof.Space.Depth.For(component == 2).At(z)))];

    /// <summary>The stresses xx, yy, xy, xz, yz and zz in excess of the overburden, with tension positive and z down.</summary>
    public static Matrix[] At(this StressProof proof, double[] x, double[] y, double[] z) =>
        [.. proof.Space.Plan.At(proof.Field, x, y).Select((levels, component) =>
            levels.AlongZ(proof.Scale * Matrix.Stack(z.Select(proof.Space.Depth.Splines[StressSpace.OrderDown[component]].At))))];

    /// <summary>The cells along x, y and z, through the footing's middle.</summary>
    public static GridAxis[] Grids(this VelocityProof proof) => [.. proof.Space.Plan.Grids, proof.Space.Depth.Grid];

    /// <inheritdoc cref="Grids(VelocityProof)"/>
    public static GridAxis[] Grids(this StressProof proof) => [.. proof.Space.Plan.Grids, proof.Space.Depth.Grid];
}
