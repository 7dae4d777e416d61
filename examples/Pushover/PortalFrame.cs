using MathNet.Numerics.LinearAlgebra;

namespace Pushover;

/// <summary>
/// An elastic portal frame in a structural program's axes: x to the right, z up and rotation anticlockwise. Its nodes are the
/// left base, the right base, the left top and the right top, and each has those three freedoms.
/// </summary>
internal static class PortalFrame
{
    public const double Span = 24;
    public const double Height = 6;
    public const int Freedoms = 12;

    private const double Axial = 2e6;
    private const double Bending = 4e6;

    public static Matrix<double> Stiffness()
    {
        Matrix<double> whole = Matrix<double>.Build.Dense(Freedoms, Freedoms);
        foreach ((int from, int to, double length, double cos,
            double sin) in new[] { (0, 2, Height, 0, 1), (1, 3, Height, 0, 1), (2, 3, Span, 1, 0) })
        {
            // A member's stretch, and the turn of each end from its chord.
            Matrix<double> strain = Matrix<double>.Build.Dense(3, Freedoms);
            foreach ((int node, int sign) in new[] { (from, -1), (to, 1) })
            {
                (strain[0, 3 * node], strain[0, (3 * node) + 1]) = (sign * cos, sign * sin);
                strain[1, 3 * node] = strain[2, 3 * node] = sign * sin / length;
                strain[1, (3 * node) + 1] = strain[2, (3 * node) + 1] = -sign * cos / length;
            }

            strain[1, (3 * from) + 2] = strain[2, (3 * to) + 2] = 1;
            Matrix<double> member = Matrix<double>.Build.DenseOfRowArrays(
                [Axial, 0, 0], [0, 4 * Bending, 2 * Bending], [0, 2 * Bending, 4 * Bending]);
            whole += strain.Transpose() * member * strain / length;
        }

        return whole;
    }
}
