using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>What lies beyond a side of a triangle.</summary>
internal enum Beyond
{
    Triangle,

    /// <summary>Or the side of a column among neighbours, which has no traction either.</summary>
    Water,
    Footing,

    /// <summary>More ground, beside the mesh or below it.</summary>
    Ground,

    /// <summary>The rigid base of the last layer.</summary>
    Rock,
}

/// <summary>
/// Triangles that meet edge to edge and fill a box round a strip. A skirt is a slit, whose faces share only their tip. Side
/// 3·t + i of triangle t runs from its corner i to the next.
/// </summary>
internal sealed class TriangleMesh
{
    private readonly DrainedStratum[] layers;

    /// <param name="strip">The footing and its ground.</param>
    /// <param name="points">The corners.</param>
    /// <param name="corners">Three for each triangle, in the order that gives a positive area.</param>
    [MethodImpl(Jit.Stage)]
    public TriangleMesh(PlaneFooting strip, Point[] points, int[] corners)
    {
        (Strip, Points, Corners, Across, Edges) = (strip, points, corners, new int[corners.Length], new int[corners.Length]);
        (int[] lastFrom, int[] earlier) = (new int[points.Length], new int[corners.Length]);
        Array.Fill(lastFrom, -1);
        for (int side = 0; side < corners.Length; side++)
        {
            int other = lastFrom[corners[Next(side)]];
            while (other >= 0 && corners[Next(other)] != corners[side])
            {
                other = earlier[other];
            }

            (Across[side], Edges[side]) = (other, other < 0 ? EdgeCount++ : Edges[other]);
            Across[other < 0 ? side : other] = other < 0 ? -1 : side;
            (earlier[side], lastFrom[corners[side]]) = (lastFrom[corners[side]], side);
        }

        Seabed seabed = strip.Footing.Seabed;
        layers = seabed.HasFriction ? [.. Enumerable.Range(0, Triangles).Select(at => seabed.Below(Middle(at).Z))] : [];
    }

    public PlaneFooting Strip { get; }

    public Point[] Points { get; }

    public int[] Corners { get; }

    /// <summary>For each side, the neighbour's side that it lies against, or -1.</summary>
    public int[] Across { get; }

    /// <summary>For each side, a number that it shares with that one.</summary>
    public int[] Edges { get; }

    public int EdgeCount { get; }

    public int Triangles => Corners.Length / 3;

    /// <summary>The place at which a side starts.</summary>
    public Point this[int side] => Points[Corners[side]];

    [MethodImpl(Jit.Inline)]
    public static int Next(int side) => side % 3 == 2 ? side - 2 : side + 1;

    [MethodImpl(Jit.Inline)]
    public static int Previous(int side) => side % 3 == 0 ? side + 2 : side - 1;

    /// <summary>The gradient of the linear function that is 1 at the first of three corners, and 0 at the others.</summary>
    [MethodImpl(Jit.Inline)]
    public static Point Gradient(Point own, Point next, Point last) =>
        new Point(next.Z - last.Z, last.X - next.X) * (1 / (next - own).Cross(last - own));

    public Point Gradient(int side) => Gradient(this[side], this[Next(side)], this[Previous(side)]);

    public Point Along(int side) => this[Next(side)] - this[side];

    /// <summary>The unit normal that points out of a side's triangle.</summary>
    public Point Outward(int side) => new Point(Along(side).Z, -Along(side).X) * (1 / Along(side).Length);

    public double Area(int triangle) => Along(3 * triangle).Cross(Along((3 * triangle) + 1)) / 2;

    public Point Middle(int triangle) => (this[3 * triangle] + this[(3 * triangle) + 1] + this[(3 * triangle) + 2]) * (1.0 / 3);

    public Beyond BeyondOf(int side)
    {
        if (Across[side] >= 0)
        {
            return Beyond.Triangle;
        }

        Point middle = (this[side] + this[Next(side)]) * 0.5;
        return Math.Abs(middle.X) <= 0.5 && middle.Z <= Strip.Footing.Embedment ? Beyond.Footing
            : middle.Z == 0 || (Strip.Footing.Room is not null && Along(side).X == 0) ? Beyond.Water
            : middle.Z == Strip.Footing.Strength.Bottom ? Beyond.Rock
            : Beyond.Ground;
    }

    /// <summary>
    /// Whether each side with no neighbour lies on the footing, the mudline, or a wall or the floor of a box round the footing.
    /// </summary>
    public bool FillsABox()
    {
        (double left, double right) = (Corners.Min(at => Points[at].X), Corners.Max(at => Points[at].X));
        (double floor, double tip) = (Corners.Max(at => Points[at].Z), Strip.Footing.Embedment);
        bool IsInPlace(int side)
        {
            (Point from, Point to) = (this[side], this[Next(side)]);
            return BeyondOf(side) switch
            {
                Beyond.Triangle => true,
                Beyond.Footing => Math.Max(Math.Abs(from.X), Math.Abs(to.X)) <= 0.5 && Math.Max(from.Z, to.Z) <= tip
                    && (from.Z == to.Z || (from.X == to.X && Math.Abs(from.X) == 0.5)),
                Beyond.Water => (from.Z == 0 && to.Z == 0) || (from.X == to.X && (from.X == left || from.X == right)),
                _ => (from.Z == floor && to.Z == floor) || (from.X == to.X && (from.X == left || from.X == right)),
            };
        }

        bool keepsToRoom = Strip.Footing.Room is not Room room
            || (floor == room.Floor && Math.Max(-left, right) <= 0.5 + room.ForStress.X);
        return keepsToRoom && left <= -0.5 && right >= 0.5 && floor <= Strip.Footing.Strength.Bottom
            && Enumerable.Range(0, Corners.Length).All(IsInPlace);
    }

    /// <summary>Whether no triangle spans a depth at which the criterion changes, so that each has only one.</summary>
    public bool FollowsLayers()
    {
        bool IsSpanned(double depth) => Enumerable.Range(0, Corners.Length).Any(side =>
            Math.Min(this[side].Z, this[Next(side)].Z) < depth && depth < Math.Max(this[side].Z, this[Next(side)].Z));
        return !Strip.Footing.Seabed.Changes.Any(IsSpanned);
    }

    /// <summary>Whether and how the soil in a triangle drains.</summary>
    public DrainedStratum LayerOf(int triangle) => layers.Length == 0 ? default : layers[triangle];

    /// <summary>The face of the footing that a side lies on, in the soil of that side's triangle.</summary>
    public PlaneFace FaceOf(int side) => Strip.FaceOn(
        Along(side).Z == 0 ? Material.Base : Math.Abs(this[Previous(side)].X) > 0.5 ? Material.OuterSide : Material.InnerSide,
        LayerOf(side / 3));

    /// <summary>A line that is nowhere above the strength within a triangle.</summary>
    public Stratum StrengthUnder(int triangle)
    {
        (double a, double b, double c) = (this[3 * triangle].Z, this[(3 * triangle) + 1].Z, this[(3 * triangle) + 2].Z);
        return Strip.Footing.Strength.LineUnder(Math.Min(a, Math.Min(b, c)), Math.Max(a, Math.Max(b, c)));
    }
}
