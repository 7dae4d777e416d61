using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Stresses;

/// <summary>How near a stress field comes to its limits, over all the points of a sampling.</summary>
/// <param name="Greatest">
/// The greatest ratio of a stress to its limit. Dividing the field by it brings every point within its limit.
/// </param>
/// <param name="Pull">The most by which a face lacks pressure, for contact or for friction.</param>
internal readonly record struct StressUsage(double Greatest, double Pull)
{
    /// <summary>
    /// A stress this small, in units of the soil's strength, is rounding. It matters only where a limit is zero.
    /// </summary>
    public const double Rounding = 1e-9;

    public static StressUsage Of(Launcher launcher, Footing footing, Sampling points, Matrix[] field)
    {
        SampledField sampled = new(points, field);
        Func<int, int, LineKinds> kinds = LineKinds.Of(footing, points, sampled.Length, facesHoldSoil: false);
        return sampled.ReadBy(launcher, () => new Reader(footing, points, kinds, sampled.Length)).Select(reader => reader.Usage)
            .Aggregate(Worse);
    }

    private static StressUsage Worse(StressUsage a, StressUsage b) =>
        new(Math.Max(a.Greatest, b.Greatest), Math.Max(a.Pull, b.Pull));

    private sealed unsafe class Reader(Footing footing, Sampling points, Func<int, int, LineKinds> kindsOf, int length)
        : ILineReader
    {
        private const double LeastLimit = 1e-200;

        private readonly double[] ratios = new double[length];
        private StressUsage onFaces;

        public StressUsage Usage => Worse(onFaces, new(ratios.Max(), 0));

        [MethodImpl(Jit.Stage)]
        public void Read<T>(int y, int z, in SampledLine line)
            where T : unmanaged, ILane<T>
        {
            (LineKinds kinds, Station depth) = (kindsOf(y, z), points.Z[z]);
            double perStrength = 1 / Math.Max(depth.Strength, LeastLimit);
            fixed (double* isSoil = kinds.IsSoil, greatest = ratios)
            {
                for (int x = 0; x < line.Length; x += T.Count)
                {
                    T ratio = (Tresca.GreatestShear(line.At<T>(x)) - Rounding) * *(T*)(isSoil + x) * perStrength;
                    *(T*)(greatest + x) = T.Max(*(T*)(greatest + x), ratio);
                }
            }

            foreach ((int x, Material face) in kinds.Faces)
            {
                Tensor<Lane64> traction = line.At<Lane64>(x);
                double shear = Math.Max(Math.Sqrt(traction.ShearSquared.Value) - Rounding, 0);
                double pull = footing.CanOpen(face) ? traction.Trace.Value + (shear / footing.FrictionOn(face)) : 0;
                onFaces = Worse(onFaces, new(
                    Math.Max(shear / Math.Max(footing.ShareOf(face) * depth.Strength, LeastLimit),
                        (pull - Rounding) / Math.Max(depth.Overburden, LeastLimit)),
                    pull - depth.Overburden));
            }
        }
    }
}
