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
    public static Matrix[] At(this VelocityProof proof, double[] x, double[] y, double[] z)
    {
        Matrix Map(int axis, int component, double[] places) => proof.Axes[axis].For(axis == component) is var spline
            ? spline.FromSpline(Values(spline.Spline, places))
            : new(0, 0);
        return [.. proof.Field.Select((field, component) =>
            field.Mapped(Map(0, component, x), Map(1, component, y), Map(2, component, z)))];
    }

    /// <summary>The stresses xx, yy, xy, xz, yz and zz in excess of the overburden, with tension positive and z down.</summary>
    public static Matrix[] At(this StressProof proof, double[] x, double[] y, double[] z)
    {
        Matrix Map(int axis, int component, double[] places) => Values(
            proof.Axes[axis].Splines[axis < 2 ? RectangleStresses.Orders[axis][component] : StressSpace.OrderDown[component]],
                places);
        return [.. proof.Field.Select((field, component) =>
            proof.Scale * field.Mapped(Map(0, component, x), Map(1, component, y), Map(2, component, z)))];
    }

    private static Matrix Values(Spline spline, double[] places) => Matrix.Stack(places.Select(place =>
        Array.FindLastIndex(spline.Nodes, node => node <= place) is >= 0 and int cell && cell < spline.Cells
            ? spline.At(cell, (place - spline.Nodes[cell]) / (spline.Nodes[cell + 1] - spline.Nodes[cell]))
            : new Matrix(1, spline.Count)));
}
