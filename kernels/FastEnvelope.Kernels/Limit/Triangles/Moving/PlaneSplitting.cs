using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Criteria;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// The pointwise half of a step of Douglas and Rachford's method, which is ADMM. It knows no element and no soil. The state y is
/// a rate of strain plus a stress, and the criterion's projection P parts the two. With e the strain of the present field,
///     y ← y + relaxation·(e − (y − P(y))),
/// and the next field is the one whose strain is nearest to y − 2·P(y).
/// </summary>
internal static class PlaneSplitting
{
    /// <summary>Moves one state, and gives the strain that the next field should aim at.</summary>
    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> Advance<T,
        TCriterion>(ref LanePoint<T> state, in LanePoint<T> strain, in LanePoint<T> strength, T relaxation)
        where T : unmanaged, ILane<T>
        where TCriterion : struct, IPlaneCriterion
    {
        LanePoint<T> moved = state.Plus(relaxation, strain - (state - TCriterion.Project(state, strength)));
        state.X = moved.X;
        state.Z = moved.Z;
        return moved.Plus(-2, TCriterion.Project(moved, strength));
    }
}
