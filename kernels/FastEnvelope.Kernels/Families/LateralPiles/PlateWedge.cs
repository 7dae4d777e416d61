using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.LateralPiles;

/// <summary>
/// The wedge in front of a flat plate. Murff (2012), examples 5 and 6, and equations 93 to 95.
/// <code>
///   --> C ------- B      the soil moves parallel to AB, at the angle θ to the horizontal,
///       |     . '        and shears to keep up with the plate
///       A . '
/// </code>
/// Its first parameter is cot θ.
/// </summary>
internal readonly struct PlateWedge(double adhesion) : IWedge
{
    public double FlowFactor => 2 + (3 * Math.PI);

    [MethodImpl(Jit.Stage)]
    public T Least<T, TRows>(in TRows rows, in WedgeMotion<T> motion, ref T first, ref T second)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        // The dissipation is plane/(sin θ·cos θ) + sides/sin θ + face·tan θ.
        T fall = motion.Turn * motion.Depth;
        T below = motion.Strength.P0 - motion.Strength.P1;
        T plane = T.MulAdd(motion.Speed - fall, motion.Strength.P0, T.Abs(fall) * below) + 1e-200;
        T sides = ((motion.Speed * below * 2) - (fall * (motion.Strength.P0 - motion.Strength.P2))) * motion.Depth;
        T face = ((motion.Speed * motion.Strength.P0) - (fall * motion.Strength.P1)) * adhesion;

        // Newton's method on cot² θ·(plane + sides·cos θ) = plane + face, which is convex, from above.
        T cot = T.Sqrt((plane + face) / plane);
        for (int step = 0; step < 12; step++)
        {
            T sinSquared = 1 / T.MulAdd(cot, cot, 1);
            T pull = sides * cot * T.Sqrt(sinSquared);
            cot -= ((cot * cot * (plane + pull)) - plane - face) / (cot * T.MulAdd(pull, sinSquared + 2, plane * 2));
        }

        first = cot;
        return motion.Depth * (T.MulAdd(plane, cot, (plane + face) / cot) + (sides * T.Sqrt(T.MulAdd(cot, cot, 1))));
    }
}
