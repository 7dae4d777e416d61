using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

internal enum FaceStatus
{
    GaveUp,
    Solved,
    Inside,
}

/// <summary>One return mapping for a <see cref="FaceSearch{TFamily, T}"/>, and then its answer.</summary>
internal struct ReturnRow
{
    public const int Width = 13;

    /// <summary>A trial this close is on the surface, as far as a search can tell.</summary>
    public const double Elastic = 1e-9;

    /// <summary>The compliance; then the derivative of the load by the compliance times the trial.</summary>
    public Symmetric Matrix;
    public Vhm Trial;

    /// <summary>A load near the answer, or zero; then the answer.</summary>
    public Vhm Load;
    public FaceStatus Status;
}

/// <summary>Return mappings on a family's envelope, each with a stencil in the lanes. Rows are answered in place.</summary>
internal readonly unsafe struct FaceReturns<TFamily>(in CapacityKernel<TFamily> search) : ILaneKernel
    where TFamily : unmanaged, IFamily
{
    private readonly CapacityKernel<TFamily> search = search;

    public int InputWidth => ReturnRow.Width;

    public int OutputWidth => ReturnRow.Width;

    public int Grain => 128;

    [MethodImpl(Jit.Stage)]
    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        Unsafe.SkipInit(out FaceSearch<TFamily, T> face);
        for (ReturnRow* row = (ReturnRow*)buffers.Output.Start + start; start < end; start++, row++)
        {
            face.Begin(search, buffers.Table);
            row->Status = FaceStatus.GaveUp;
            if (!(row->Trial.Size is > 1e-9 and < 1e9))
            {
                continue;
            }

            if (!face.Enlist(row->Trial, 1 + ReturnRow.Elastic, out double utilisation))
            {
                row->Status = FaceStatus.Inside;
                continue;
            }

            (face.Metric, face.Pull, face.X) = (row->Matrix, row->Matrix * row->Trial, row->Trial * (1 / utilisation));
            if ((row->Load - face.X).Size < 0.5 && row->Load.Size > 0)
            {
                face.Count = 0;
                face.Enlist(face.X = row->Load, 0, out _);
            }

            if (face.Solve())
            {
                (row->Load, row->Matrix) = (face.X, face.Response());
                row->Status = face.IsOnRim() ? FaceStatus.GaveUp : FaceStatus.Solved;
            }
        }
    }
}
