using FastEnvelope;
using MathNet.Numerics.LinearAlgebra;

namespace FourMudmats;

/// <summary>An elastic, perfectly plastic mudmat under a rigid structure, at x and y from the structure's middle.</summary>
internal sealed class Mudmat(SpatialYieldSurface surface, SpatialStiffness elastic, double x, double y)
{
    // From a load on the mudmat to the same load at the structure's middle. Its transpose takes motions the other way.
    private readonly Matrix<double> toMiddle = Matrix<double>.Build.DenseOfColumnVectors(
        Matrix<double>.Build.DenseIdentity(6).EnumerateColumns().Select(unit => VectorOf(LoadOf(unit).ActingAt(x, y, 0))));

    private Vector<double> plastic = Vector<double>.Build.Dense(6);
    private SpatialVelocity increment;

    public Matrix<double> Elastic => AtMiddle(elastic);

    public static Vector<double> VectorOf(SpatialLoad load) =>
        Vector<double>.Build.Dense([load.V, load.Hx, load.Hy, load.Mx, load.My, load.T]);

    /// <summary>Its resistance to a motion of the structure, and the derivative of that.</summary>
    public (Vector<double> Load, Matrix<double> Tangent) Resist(Vector<double> motion)
    {
        Vector<double> own = toMiddle.TransposeThisAndMultiply(motion) - plastic;
        SpatialPlasticStep step = surface.Return(elastic.Times(new(own[0], own[1], own[2], own[3], own[4], own[5])), elastic);
        increment = step.Increment;
        return (toMiddle * VectorOf(step.Load), AtMiddle(step.Tangent));
    }

    /// <summary>Keeps the last motion's plastic part.</summary>
    public void Commit() => plastic += Vector<double>.Build.Dense(
        [increment.W, increment.Ux, increment.Uy, increment.OmegaX, increment.OmegaY, increment.OmegaZ]);

    private static SpatialLoad LoadOf(Vector<double> load) => new(load[0], load[1], load[2], load[3], load[4], load[5]);

    private Matrix<double> AtMiddle(SpatialStiffness stiffness) => toMiddle
        * Matrix<double>.Build.Dense(6, 6, (row, column) => stiffness[(SpatialAxis)row, (SpatialAxis)column])
            * toMiddle.Transpose();
}
