using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// The footing's motion (w, u, v, a, b, t), by which a point moves at (u − t·y − b·z, v + t·x + a·z, w − a·y + b·x). A load
/// (V, Hx, Hy, Mx, My, T) works on it term by term.
/// </summary>
internal static class RigidMotion
{
    /// <summary>
    /// Each motion's velocity along an axis, as its part that is the same at all depths and its part for each unit of depth.
    /// </summary>
    /// <param name="axis">A <see cref="Direction"/>.</param>
    /// <param name="one">
    /// What stands for 1: the number itself, or a basis function's coefficient of it or integral with it.
    /// </param>
    /// <param name="x">What stands for x.</param>
    /// <param name="y">What stands for y.</param>
    public static (double[] Level, double[] Tilt) Along(int axis, double one, double x, double y) => axis switch
    {
        Direction.X => ([0, one, 0, 0, 0, -y], [0, 0, 0, 0, -one, 0]),
        Direction.Y => ([0, 0, one, 0, 0, x], [0, 0, 0, one, 0, 0]),
        _ => ([one, 0, 0, -y, x, 0], new double[SixVector.Count]),
    };

    /// <summary>The same for the radial, the circling or the downward velocity, in one row of a Fourier series.</summary>
    public static (double[] Level, double[] Tilt) InFourierRow(int axis, int row, double one, double radius) =>
        (axis, row) switch
        {
            (Direction.X, 2 or 3) => Along(row - 2, one, 0, 0),
            (Direction.Y, 2 or 3) => Along(row - 2, -one, 0, 0),
            (Direction.Y, 1) => Along(Direction.Y, 0, -radius, 0),
            (Direction.Z, _) => Along(Direction.Z, row == 0 ? one : 0, row == 2 ? radius : 0, row == 3 ? radius : 0),
            _ => Along(Direction.Z, 0, 0, 0),
        };

    /// <summary>
    /// One motion's velocity along an axis, as the coefficients of 1 and x, of 1 and y, and of 1 and z, laid out as
    /// <see cref="Boxes"/> are. Round a circle, the rows of a Fourier series take the place of 1 and y.
    /// </summary>
    public static Matrix Coefficients(int axis, SixVector motion, FourierSeries? round) =>
        Matrix.Of(round?.Rows ?? 2, 4, (row, column) =>
        {
            (int ofZ, int ofX) = Math.DivRem(column, 2);
            (double[] level, double[] tilt) = round is null
                ? Along(axis, (1 - ofX) * (1 - row), ofX * (1 - row), (1 - ofX) * row)
                : InFourierRow(axis, row, 1 - ofX, ofX);
            return motion.Dot(SixVector.Of(ofZ == 0 ? level : tilt));
        });
}
