using FastEnvelope;
using MathNet.Numerics.LinearAlgebra;

namespace Pushover;

/// <summary>An elastic, perfectly plastic footing under one node.</summary>
internal sealed class Footing(YieldSurface surface, Stiffness elastic, int node)
{
    // With z up and rotation anticlockwise, (w, u, ω) is (-z, x, -rotation). Loads map in the same way.
    private readonly Matrix<double> toFooting = Matrix<double>.Build.DenseOfIndexed(
        3, PortalFrame.Freedoms, [(0, (3 * node) + 1, -1.0), (1, 3 * node, 1.0), (2, (3 * node) + 2, -1.0)]);

    private Vector<double> slip = Vector<double>.Build.Dense(3);
    private PlasticStep step;

    /// <summary>The forces that hold the footing at some displacements of the frame, and their derivatives.</summary>
    public (Vector<double> Forces, Matrix<double> Tangent) Resist(Vector<double> displacements)
    {
        Vector<double> strain = (toFooting * displacements) - slip;
        step = surface.Return(elastic.Times(new(strain[0], strain[1], strain[2])), elastic, last: step);
        Stiffness k = step.Tangent;
        Matrix<double> tangent = Matrix<double>.Build.DenseOfRowArrays(
            [k.VV, k.VH, k.VM], [k.VH, k.HH, k.HM], [k.VM, k.HM, k.MM]);
        Vector<double> load = Vector<double>.Build.Dense([step.Load.V, step.Load.H, step.Load.M]);
        return (toFooting.Transpose() * load, toFooting.Transpose() * tangent * toFooting);
    }

    /// <summary>Keeps the plastic displacements of a step that has converged.</summary>
    public void Commit() => slip += Vector<double>.Build.Dense([step.Increment.W, step.Increment.U, step.Increment.Omega]);
}
