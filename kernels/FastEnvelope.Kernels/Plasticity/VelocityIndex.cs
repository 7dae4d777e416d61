using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>
/// An index by velocity, on a fine <see cref="DirectionGrid"/>. A node holds the load that does most work on its velocity, the
/// mechanisms whose blend is that velocity, and their rivals. It is solved when it is first needed, always to the same numbers.
/// </summary>
internal readonly unsafe struct VelocityIndex(double* table)
{
    public const int Length = (Side + 1) * (Side + 1) * NodeWidth;

    /// <summary>The load that does most work is the one closest to a trial this far away along the velocity.</summary>
    public const double Distant = 1e8;

    private const int Side = 96;
    private const int MostPoints = 6;
    private const int NodeWidth = 4 + (8 * MostPoints);

    private readonly Node* nodes = (Node*)table;

    public static Symmetric Metric => new(Symmetric.Ones * (1 / Distant), default);

    /// <summary>
    /// Starts a search, whose pull has w ≥ 0, ω ≥ 0 and unit size. It interpolates the load, and each mechanism between the
    /// corners that have it.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public void Start<TFamily, T>(ref FaceSearch<TFamily, T> face)
        where TFamily : unmanaged, IFamily
        where T : unmanaged, ILane<T>
    {
        var cell = GridCell<Lane64>.Of(face.Pull.InLanes<Lane64>(), Side);
        (PerCorner<Lane64> corners, PerCorner<Lane64> weights) = (cell.Nodes, cell.Weights(face.Pull.InLanes<Lane64>()));
        PatchPoint* blends = stackalloc PatchPoint[3 * MostPoints];
        double* shares = stackalloc double[3 * MostPoints];
        (Vhm load, int count) = (default, 0);
        for (int corner = 0; corner < 3; corner++)
        {
            int number = Scalar.Whole(((double*)&corners)[corner]);
            double weight = ((double*)&weights)[corner];
            Node* node = nodes + number;
            if (Volatile.Read(ref node->IsSolved) == 0)
            {
                Solve(face, number, node);
            }

            load += node->Load * weight;
            for (int i = 0; i < node->Count && weight > 1e-9; i++)
            {
                PatchPoint* point = (PatchPoint*)&node->Points + i;
                int same = 0;
                while (same < count && !blends[same].SharesPatchWith(*point))
                {
                    same++;
                }

                if (same == count)
                {
                    blends[count++] = *point;
                    (blends[same].Weight, shares[same]) = (point->Weight * weight, weight);
                    continue;
                }

                double share = weight / (shares[same] += weight);
                blends[same].Across += (point->Across - blends[same].Across) * share;
                blends[same].Outward += (point->Outward - blends[same].Outward) * share;
                blends[same].Weight += point->Weight * weight;
            }
        }

        face.X = load;
        for (int i = 0; i < count; i++)
        {
            if (blends[i].Weight > 0 && face.Count < FaceSearch<TFamily, T>.MostTouches)
            {
                face.Add(blends[i]);
            }
            else if (blends[i].Weight == 0 && face.RivalCount < FaceSearch<TFamily, T>.MostRivals)
            {
                face.Rivals[face.RivalCount++] = blends[i];
            }
        }

        if (face.Count == 0)
        {
            face.Enlist(load, 0, out _);
        }
    }

    /// <summary>Threads may solve a node at once, so it is copied in whole, and only then marked.</summary>
    private static void Solve<TFamily, T>(FaceSearch<TFamily, T> face, int number, Node* node)
        where TFamily : unmanaged, IFamily
        where T : unmanaged, ILane<T>
    {
        // Many loads tie for a velocity on the grid's edge, so a node lies just within it, and is approached from further in.
        Vhm direction = DirectionGrid.Direction(number, Side);
        face.Pull = direction + new Vhm(1e-2, 0, 1e-2);
        Vhm start = face.X = face.FurthestNode(face.Pull);
        face.SmallGain = 0;
        face.Enlist(start * new Vhm(1, 0.999, 1), 0, out _);
        face.Solve();
        face.DropIdle();
        face.Pull = direction + new Vhm(1e-5, 0, 1e-5);

        bool isSolved = double.IsFinite(face.X.Size) && face.Solve();
        Node found = new() { Load = isSolved ? face.X : start };
        for (int i = 0; isSolved && i < face.Count; i++)
        {
            found.Points[found.Count++] = face.Touches[i].At;
        }

        for (int i = 0; isSolved && i < face.RivalCount && found.Count < MostPoints; i++)
        {
            if (!face.IsKnown(face.Rivals[i]))
            {
                found.Points[found.Count++] = face.Rivals[i];
            }
        }

        (node->Load, node->Count, node->Points) = (found.Load, found.Count, found.Points);
        Volatile.Write(ref node->IsSolved, 1);
    }

    private struct Node
    {
        public int IsSolved;
        public int Count;
        public Vhm Load;
        public InlineArray6<PatchPoint> Points;
    }
}
