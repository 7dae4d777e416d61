using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>
/// The load that does most work on one velocity of the <see cref="DirectionGrid"/>, and the mechanisms whose blend is that velocity.
/// A table of them is an index by velocity.
/// </summary>
internal struct SupportNode
{
    public const int Width = 28;

    public Vhm Load;
    public int Count;
    public InlineArray3<PatchPoint> Touches;

    /// <summary>Many loads tie for a velocity on the grid's edge, so a node lies just within it.</summary>
    public static Vhm Velocity(int node) => DirectionGrid.Direction(node) + new Vhm(1e-4, 0, 1e-4);
}

/// <summary>Fills an index by velocity. Each node starts from the best of the loads at the nodes of the index by load.</summary>
internal readonly unsafe struct SupportIndexer<TFamily>(in CapacityKernel<TFamily> search) : ILaneKernel
    where TFamily : unmanaged, IFamily
{
    private readonly CapacityKernel<TFamily> search = search;

    public int InputWidth => SupportNode.Width;

    public int OutputWidth => SupportNode.Width;

    public int Grain => 128;

    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        Vhm toGrid = search.Scales.ToKernel * search.Scales.ToGrid;
        var loads = new Vhm[DirectionGrid.Nodes];
        for (int node = 0; node < loads.Length; node++)
        {
            double utilisation = buffers.Table.Read(DirectionIndex.Nodes + (node * DirectionIndex.NodeWidth));
            loads[node] = DirectionGrid.Direction(node) * toGrid.Inverse * (1 / utilisation);
        }

        FaceSearch<TFamily, T> face = default;
        for (; start < end; start++)
        {
            Vhm velocity = SupportNode.Velocity(start);
            Vhm best = default;
            foreach (Vhm load in loads)
            {
                best = velocity.BestWork(load) > velocity.BestWork(best) ? load : best;
            }

            face.Begin(search, buffers.Table);
            (face.Metric, face.Pull, face.X) = (FaceSupports.Metric, velocity, velocity.BestVariant(best));
            face.Enlist(face.X * new Vhm(1, 0.999, 1), 0, out _);

            // Where it gives up, its last load is still a fair start.
            bool isSolved = face.Solve();
            SupportNode* found = (SupportNode*)buffers.Output.Start + start;
            (found->Load, found->Count) = (isSolved ? face.X : velocity.BestVariant(best), 0);
            for (int i = 0; isSolved && i < face.Count && found->Count < 3; i++)
            {
                if (face.Touches[i].At.Weight > 0)
                {
                    found->Touches[found->Count++] = face.Touches[i].At;
                }
            }
        }
    }
}

internal static class FaceSupports
{
    /// <summary>The load that does most work is the one closest to a trial this far away along the velocity.</summary>
    public const double Distant = 1e8;

    public static Symmetric Metric => new(Symmetric.Ones * (1 / Distant), default);
}

/// <summary>
/// The load that does most work on each velocity, which is not zero, or NaN where the search gives up. The extra rows are the
/// index by velocity.
/// </summary>
internal readonly unsafe struct FaceSupports<TFamily>(in CapacityKernel<TFamily> search) : ILaneKernel
    where TFamily : unmanaged, IFamily
{
    private readonly CapacityKernel<TFamily> search = search;

    public int InputWidth => 3;

    public int OutputWidth => 3;

    public int Grain => 128;

    [MethodImpl(Jit.Stage)]
    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        Unsafe.SkipInit(out FaceSearch<TFamily, T> face);
        for (; start < end; start++)
        {
            Vhm velocity = ((Vhm*)buffers.Input.Start)[start];
            Vhm fold = new(velocity.V < 0 ? -1 : 1, velocity.M < 0 ? -1 : 1, velocity.M < 0 ? -1 : 1);
            face.Begin(search, buffers.Table);
            (face.Metric, face.Pull) = (FaceSupports.Metric, velocity * fold * (1 / velocity.Size));
            Start(ref face, (SupportNode*)buffers.Extra.Start);

            // By symmetry, a load does as well without the components on which the velocity has none.
            Vhm kept = new(velocity.V == 0 ? 0 : 1, velocity.H == 0 && velocity.M == 0 ? 0 : 1, 0);
            ((Vhm*)buffers.Output.Start)[start] = face.Solve()
                ? face.X * fold * new Vhm(kept.V, kept.H, kept.H)
                : Symmetric.Ones * double.NaN;
        }
    }

    /// <summary>Interpolates the load, and each mechanism between the corners at which it touches.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Start<T>(ref FaceSearch<TFamily, T> face, SupportNode* index)
        where T : unmanaged, ILane<T>
    {
        var cell = GridCell<Lane64>.Of(face.Pull.InLanes<Lane64>());
        (PerCorner<Lane64> nodes, PerCorner<Lane64> weights) = (cell.Nodes, cell.Weights(face.Pull.InLanes<Lane64>()));
        Span<double> shares = stackalloc double[FaceSearch<TFamily, T>.MostTouches];
        face.X = default;
        for (int corner = 0; corner < 3; corner++)
        {
            SupportNode* node = index + Scalar.Whole(((double*)&nodes)[corner]);
            double weight = ((double*)&weights)[corner];
            face.X += node->Load * weight;
            for (int i = 0; i < node->Count && weight > 1e-9; i++)
            {
                ref PatchPoint point = ref node->Touches[i];
                int same = 0;
                while (same < face.Count && !face.Touches[same].At.SharesPatchWith(point))
                {
                    same++;
                }

                if (same == face.Count && same < shares.Length)
                {
                    face.Add(point);
                    (face.Touches[same].At.Weight, shares[same]) = (point.Weight * weight, weight);
                }
                else if (same < face.Count)
                {
                    ref PatchPoint blend = ref face.Touches[same].At;
                    double share = weight / (shares[same] += weight);
                    blend.Across += (point.Across - blend.Across) * share;
                    blend.Outward += (point.Outward - blend.Outward) * share;
                    blend.Weight += point.Weight * weight;
                }
            }
        }

        if (face.Count == 0)
        {
            face.Enlist(face.X, 0, out _);
        }
    }
}
