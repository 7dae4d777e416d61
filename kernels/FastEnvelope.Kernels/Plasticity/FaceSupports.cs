using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>
/// The load that does most work on each velocity, which is not zero, or NaN where the search gives up. The extra rows are a
/// <see cref="VelocityIndex"/>.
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
            (face.Metric, face.Pull, face.SmallGain) = (VelocityIndex.Metric, velocity * fold * (1 / velocity.Size), 2e-10);
            new VelocityIndex(buffers.Extra.Start).Start(ref face);

            // By symmetry, a load does as well without the components on which the velocity has none.
            double across = velocity.H == 0 && velocity.M == 0 ? 0 : 1;
            Vhm kept = new(velocity.V == 0 ? 0 : 1, across, across);
            ((Vhm*)buffers.Output.Start)[start] = face.Solve() ? face.X * fold * kept : Symmetric.Ones * double.NaN;
        }
    }
}
