using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Halves edges. Stress and velocity at an edge of the footing depend on the direction from which it is approached, so there
/// the triangles are narrowed into a fan, and elsewhere they are kept round.
/// </summary>
internal static class MeshRefiner
{
    // These were chosen for the least gap on a given number of triangles. No bound depends on them for its truth.
    private const double ForLosses = 0.6, ForStress = 0.4, ForStrain = 0.2, MostStretch = 3, MostLopsided = 1.5;
    private const double FromNeighbours = 0.2;

    public static TriangleMesh WithFinerFans(TriangleMesh mesh)
    {
        bool[] marked = new bool[mesh.EdgeCount];
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            marked[mesh.Edges[side]] |= FromHub(mesh, mesh[TriangleMesh.Previous(side)]) == 0;
        }

        return Split(mesh, marked, Lengths(mesh));
    }

    /// <summary>
    /// Halves the edges that leave the footing's left and right edges, until none is longer than is asked there.
    /// </summary>
    public static TriangleMesh Graded(TriangleMesh mesh, double left, double right)
    {
        bool[] marked = new bool[mesh.EdgeCount];
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            marked[mesh.Edges[side]] = FromHub(mesh, mesh[side]) * FromHub(mesh, mesh[TriangleMesh.Next(side)]) == 0
                && mesh.Along(side).Length > (mesh[side].X < 0 ? left : right);
        }

        return marked.Contains(true) ? Graded(Split(mesh, marked, Lengths(mesh)), left, right) : mesh;
    }

    /// <summary>
    /// Refines where two fields' bounds differ the most, until the mesh has about some multiple of its triangles.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public static TriangleMesh Refined(FlowField flow, StressField stress, double growth)
    {
        (TriangleMesh mesh, double[] gaps) = (stress.Mesh, GapMap.Of(flow, stress));
        (double[] lengths, (double[] turns, double[] losses)) = (Lengths(mesh), Turns(flow, stress));

        // The gap lies where the mechanism does. What holds the stress field back may lie elsewhere, as where a footing could
        // fail to either side.
        double worth = ForLosses * gaps.Sum() / (losses.Sum() + 1e-300);
        for (int triangle = 0; triangle < gaps.Length; triangle++)
        {
            gaps[triangle] += worth * losses[triangle];
        }

        for (int side = 0; side < lengths.Length; side++)
        {
            lengths[side] = Math.Min(lengths[side] + turns[mesh.Edges[side]], MostStretch * lengths[side]);
        }

        // A triangle's gap counts for its long sides. The greatest claim comes first, so all are negated.
        (double[] claims, int[] sides, bool[] marked) =
            (new double[mesh.EdgeCount], new int[mesh.EdgeCount], new bool[mesh.EdgeCount]);
        for (int side = 0; side < lengths.Length; side++)
        {
            double around = 0, share = lengths[side] / lengths[Longest(lengths, side / 3)];
            foreach (int other in mesh.Across.AsSpan(side / 3 * 3, 3))
            {
                around += gaps[(other < 0 ? side : other) / 3] / 3;
            }

            claims[mesh.Edges[side]] -=
                double.Lerp(gaps[side / 3], around, FromNeighbours) * share * share * share * share
                    * (mesh.Across[side] < 0 ? 2 : 1);
            sides[mesh.Edges[side]] = side;
        }

        Array.Sort(claims, sides);
        int added = 0;
        for (int at = 0; at < sides.Length && added < (growth - 1) * mesh.Triangles; at++)
        {
            Mark(sides[at]);
        }

        return Split(mesh, marked, lengths);

        // A triangle's longest side is halved with a much shorter one, or its halves would grow ever thinner.
        void Mark(int side)
        {
            if (!marked[mesh.Edges[side]])
            {
                (marked[mesh.Edges[side]], added) = (true, added + (mesh.Across[side] < 0 ? 1 : 2));
                foreach (int own in (ReadOnlySpan<int>)[side, mesh.Across[side]])
                {
                    if (own >= 0 && lengths[Longest(lengths, own / 3)] > MostLopsided * lengths[own])
                    {
                        Mark(Longest(lengths, own / 3));
                    }
                }
            }
        }
    }

    /// <summary>
    /// How far the stress and the rate of strain turn along each edge, which makes it count as longer. A stress that turns falls
    /// inside Mohr's circle between the corners, so it also gives about what the stress field loses by that in each triangle.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private static (double[] Turns, double[] Losses) Turns(FlowField flow, StressField stress)
    {
        (TriangleMesh mesh, double[] turns, double[] losses) =
            (stress.Mesh, new double[stress.Mesh.EdgeCount], new double[stress.Mesh.Triangles]);
        Footing footing = mesh.Strip.Footing;
        Span<Point> rates = stackalloc Point[3];
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            for (int corner = 0; corner < 3 && side % 3 == 0; corner++)
            {
                (_, double stretch, double shear) = flow.Shape.Rate(side / 3, corner, flow.In(side / 3));
                rates[corner] = new(stretch, shear);
            }

            (Point first, double firstLimit) = Mobilised(side / 3, stress.At(side, 0), mesh[side].Z);
            (Point second, double secondLimit) = Mobilised(side / 3, stress.At(side, 1), mesh[TriangleMesh.Next(side)].Z);
            double ofStress = 2 * Math.Sqrt(firstLimit * secondLimit) / (firstLimit + secondLimit) * (first - second).Length;
            double ofStrain = 3 * (rates[side % 3] - rates[(side + 1) % 3]).Length
                / (rates[0].Length + rates[1].Length + rates[2].Length + 1e-300);
            losses[side / 3] += stress.Prices[side / 3] * Math.Min(ofStress * ofStress, 4);
            turns[mesh.Edges[side]] += ((ForStress * Math.Min(ofStress, 2)) + (ForStrain * ofStrain))
                * (mesh.Across[side] < 0 ? 1 : 0.5);
        }

        return (turns, losses);

        (Point Share, double Limit) Mobilised(int triangle, PlaneStress<double> at, double depth)
        {
            // Strengths in soils of different criteria cannot be compared, so there each triangle goes by its own.
            double strength = !footing.Seabed.HasFriction ? footing.Strength.At(depth)
                : depth > mesh.Middle(triangle).Z ? footing.Strength.Above(depth)
                : footing.Strength.Below(depth);
            double limit = Math.Max(strength - (mesh.LayerOf(triangle).SinFriction * (at.XX + at.ZZ) / 2), 1e-12);
            return (new Point((at.XX - at.ZZ) / 2, at.XZ) * (1 / limit), limit);
        }
    }

    private static int Longest(double[] lengths, int triangle)
    {
        int first = 3 * triangle, longer = lengths[first + 1] > lengths[first] ? first + 1 : first;
        return lengths[first + 2] > lengths[longer] ? first + 2 : longer;
    }

    /// <summary>The distance to the nearer lower edge of the footing.</summary>
    private static double FromHub(TriangleMesh mesh, Point place) =>
        new Point(Math.Abs(place.X) - 0.5, place.Z - mesh.Strip.Footing.Embedment).Length;

    /// <summary>Each side's length, which counts for more the nearer it is to an edge of the footing.</summary>
    [MethodImpl(Jit.Stage)]
    private static double[] Lengths(TriangleMesh mesh)
    {
        double[] away = Array.ConvertAll(mesh.Points, place => FromHub(mesh, place));
        double[] scales = Array.ConvertAll(away, distance => Math.Pow(distance, 0.35));
        double[] lengths = new double[mesh.Corners.Length];
        for (int side = 0; side < lengths.Length; side++)
        {
            (int from, int to) = (mesh.Corners[side], mesh.Corners[TriangleMesh.Next(side)]);
            lengths[side] = away[from] * away[to] == 0 ? Math.Sqrt(away[from] + away[to])
                : mesh.Along(side).Length / (scales[from] * scales[to]);
        }

        return lengths;
    }

    [MethodImpl(Jit.Stage)]
    private static TriangleMesh Split(TriangleMesh mesh, bool[] marked, double[] lengths)
    {
        (List<Point> points, List<int> corners, int[] middles) = ([.. mesh.Points], [], new int[mesh.EdgeCount]);
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            if (marked[mesh.Edges[side]] && middles[mesh.Edges[side]] == 0)
            {
                middles[mesh.Edges[side]] = points.Count;
                points.Add((mesh[side] + mesh[TriangleMesh.Next(side)]) * 0.5);
            }
        }

        for (int first = 0; first < mesh.Corners.Length; first += 3)
        {
            int side = -1;
            for (int other = first; other < first + 3; other++)
            {
                side = marked[mesh.Edges[other]] && (side < 0 || lengths[other] > lengths[side]) ? other : side;
            }

            if (side < 0)
            {
                corners.AddRange(mesh.Corners.AsSpan(first, 3));
            }
            else
            {
                Halve(TriangleMesh.Next(side), middles[mesh.Edges[side]]);
                Halve(TriangleMesh.Previous(side), middles[mesh.Edges[side]]);
            }
        }

        return new(mesh.Strip, [.. points], [.. corners]);

        void Halve(int side, int apex)
        {
            (int from, int middle, int to) =
                (mesh.Corners[side], middles[mesh.Edges[side]], mesh.Corners[TriangleMesh.Next(side)]);
            corners.AddRange(middle == 0 ? [from, to, apex] : [from, middle, apex, middle, to, apex]);
        }
    }
}
