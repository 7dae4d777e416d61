using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A quadratic stream function ψ on a triangle, whose velocity is (−∂ψ/∂z, ∂ψ/∂x). Its six nodes are the corners, and then
/// the middles of the sides that start at them. On the base, w·x + ω·x²/2 is added to a node's own value.
/// </summary>
internal static unsafe class StreamTriangle
{
    /// <summary>After the nodes' values come the footing's w, u and ω.</summary>
    public const int Nodes = 6;
    public const int Values = Nodes + 3;

    /// <summary>The strain, and then the three sides.</summary>
    public const int Parts = 4;

    /// <summary>The velocity at each corner. Bit n of <paramref name="onBase"/> is set if node n lies on the base.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Velocities<T>(LanePoint<T>* corners, T* values, int onBase, LanePoint<T>* velocities)
        where T : unmanaged, ILane<T>
    {
        T* psi = values;
        if (onBase != 0)
        {
            T* room = stackalloc T[Nodes];
            psi = room;
            for (int node = 0; node < Nodes; node++)
            {
                T x = node < 3 ? corners[node].X : (corners[node - 3].X + corners[(node - 2) % 3].X) * 0.5;
                psi[node] = (onBase >> node & 1) == 0
                    ? values[node]
                    : T.MulAdd(x, T.MulAdd(x * 0.5, values[Nodes + 2], values[Nodes]), values[node]);
            }
        }

        T inverse = 1 / (corners[1] - corners[0]).Cross(corners[2] - corners[0]);
        for (int at = 0, next = 1, last = 2; at < 3; last = at, at++, next = at == 1 ? 2 : 0)
        {
            T forwards = (4 * (psi[3 + at] - psi[at])) - (psi[next] - psi[at]);
            T backwards = (4 * (psi[3 + last] - psi[at])) - (psi[last] - psi[at]);
            velocities[at] =
                ((corners[last] - corners[at]) * (forwards * inverse)).Plus(backwards * inverse, corners[at] - corners[next]);
        }
    }

    /// <summary>
    /// The area times the rates of strain (εx − εz, γxz); and for each side, its length times the velocity along it at its
    /// start and its end. Along the base that is relative to the footing.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static void Deform<T>(LanePoint<T>* corners, T* values, int onBase, LanePoint<T>* parts)
        where T : unmanaged, ILane<T>
    {
        LanePoint<T>* velocities = parts + Parts;
        Velocities(corners, values, onBase, velocities);
        T stretch = 0;
        T shear = 0;
        for (int at = 0, next = 1, last = 2; at < 3; last = at, at++, next = at == 1 ? 2 : 0)
        {
            LanePoint<T> side = corners[next] - corners[at];
            stretch += T.MulAdd(velocities[last].X, side.Z, velocities[last].Z * side.X);
            shear += (velocities[last].Z * side.Z) - (velocities[last].X * side.X);
            T carried = (onBase >> (3 + at) & 1) == 0 ? 0 : side.X * values[Nodes + 1];
            parts[1 + at] = new(side.Dot(velocities[at]) - carried, side.Dot(velocities[next]) - carried);
        }

        parts[0] = new(stretch * -0.5, shear * -0.5);
    }
}
