using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// A footing's plan. Lines across x and across y divide the seabed into bands, which are numbered from 0, and so into cells. The
/// footing covers some of those. Round a circle, x is the radius, and the angle has one band.
/// </summary>
/// <param name="linesX">The places of the lines along x, rising.</param>
/// <param name="linesY">Those along y.</param>
/// <param name="covered">The bands of each cell that the footing covers.</param>
internal sealed class PlanCells(double[] linesX, double[] linesY, (int X, int Y)[] covered)
{
    /// <summary>A strip of unit width, which has no end along y.</summary>
    public static PlanCells Strip { get; } = new([-0.5, 0.5], [], [(1, 0)]);

    public bool IsRound { get; private init; }

    public static PlanCells Rectangle(double halfWidth, double halfLength) =>
        new([-halfWidth, halfWidth], [-halfLength, halfLength], [(1, 1)]);

    public static PlanCells Circle(double radius) => new([radius], [], [(0, 0)]) { IsRound = true };

    public double[] LinesAlong(int axis) => axis == Direction.X ? linesX : linesY;

    public bool Covers(int bandX, int bandY) => Array.IndexOf(covered, (bandX, bandY)) >= 0;

    /// <summary>Whether it is its own mirror image when x or y changes its sign.</summary>
    public bool IsMirrored(int axis)
    {
        double[] lines = LinesAlong(axis);
        return IsRound || (lines.Reverse().Select(line => -line).SequenceEqual(lines) && Array.TrueForAll(covered, cell =>
            axis == Direction.X ? Covers(lines.Length - cell.X, cell.Y) : Covers(cell.X, lines.Length - cell.Y)));
    }
}
