using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Velocities;

/// <summary>
/// Turns a velocity's coefficients into an upper bound. Within a cell the strain rate is a blend of its spline coefficients,
/// with weights that are not negative. The dissipation is convex, so the same blend of theirs can only overstate it. The flow
/// keeps its volume if each of them does. The same holds for the jump on each plane, and the ground beyond the grid is still.
/// </summary>
/// <param name="launcher">The threads and lanes to use.</param>
/// <param name="space">The splines.</param>
/// <param name="parts">Into how many each cell is divided along each axis. More parts overstate less.</param>
internal sealed class VelocityCertifier(Launcher launcher, VelocitySpace space, int parts) : SpatialCut.Certifier
{
    // Rounding may gain, lose or overlap this share of the footing's speed times a unit area.
    private const double Rounding = 1e-9;

    private readonly Sampling points = space.ProofPoints(parts);

    /// <summary>Gives the cut, and its dissipation along each axis, or null for a field that proves nothing.</summary>
    public (SpatialCut Cut, Spread[] Spreads)? Certify(Matrix[] field, double[] motion)
    {
        // Whatever the field says, the footing is rigid, and has no motion that the splines cannot give it.
        motion = (SixVector.Of(motion) * space.PossibleMotions).ToArray();
        space.FollowFooting(field, motion);
        SampledField sampled = new(points, field);
        Func<int, int, LineKinds> kinds = LineKinds.Of(space.Footing, points, sampled.Length, facesHoldSoil: true);
        Totals[] shares = sampled.ReadBy(launcher, () => new Totals(space.Footing, points, kinds, sampled.Length));
        (double dissipation, double leak) = (shares.Sum(share => share.Dissipation), shares.Sum(share => share.Leak));

        // A smooth footing can slide at any speed for nothing, so its speed alone would excuse any leak.
        if (!(dissipation is >= 0 and < double.PositiveInfinity
            && leak <= Rounding * Math.Min(Factorise.Length(motion), 1e3 * dissipation)))
        {
            return null;
        }

        Spread[] spreads = [.. new[] { points.X, points.Y, points.Z }.Select((stations, axis) => Spread.InCells(
            axis < 2 ? space.Plan.Grids[axis] : space.Depth.Grid,
            stations.Select((station, at) => (station.At, shares.Sum(share => share.Along[axis][at])))))];
        return (Issue(SixVector.Of(motion), dissipation * Tresca.Allowance, spreads[2].Reach(0.99)), spreads);
    }

    private sealed unsafe class Totals(Footing footing, Sampling points, Func<int, int, LineKinds> kindsOf, int length)
        : ILineReader
    {
        // For each station along x, so that the order of the sums does not depend on the lanes.
        private readonly double[] dissipations = new double[length];
        private readonly double[] leaks = new double[length];

        private readonly double[] widths = [.. points.X.Select(x => x.Measure), .. new double[length - points.X.Length]];

        public double[][] Along { get; } = [new double[length], new double[points.Y.Length], new double[points.Z.Length]];

        public double Dissipation => Along[0].Sum();

        public double Leak => points.X.Select((x, at) => x.Measure * leaks[at]).Sum();

        [MethodImpl(Jit.Stage)]
        public void Read<T>(int y, int z, in SampledLine line)
            where T : unmanaged, ILane<T>
        {
            (LineKinds kinds, Station depth) = (kindsOf(y, z), points.Z[z]);
            double area = points.Y[y].Measure * depth.Measure;
            fixed (double* isSoil = kinds.IsSoil, width = widths, dissipated = dissipations, leaked = leaks)
            {
                for (int x = 0; x < line.Length; x += T.Count)
                {
                    Tensor<T> rate = line.At<T>(x);
                    T weight = *(T*)(isSoil + x) * area;
                    *(T*)(leaked + x) += weight * T.Abs(rate.Trace);
                    *(T*)(dissipated + x) = weight * depth.Strength * *(T*)(width + x) * Tresca.Dissipation(rate);
                }
            }

            foreach ((int x, Material face) in kinds.Faces)
            {
                Tensor<Lane64> jump = line.At<Lane64>(x);
                (double opening, double slip) = (jump.Trace.Value, 2 * Math.Sqrt(jump.ShearSquared.Value));
                leaks[x] += area * (footing.CanOpen(face) ? Math.Max(-opening, 0) : Math.Abs(opening));

                // A gap is opened against the overburden, which is the work of lifting the soil.
                dissipations[x] = area * widths[x]
                    * ((footing.ShareOf(face) * depth.Strength * Contact.Dissipation(opening, slip, footing.FrictionOn(face)))
                    + (depth.Overburden * Math.Max(opening, 0)));
            }

            Matrix.AddScaled(Along[0], dissipations, 1);
            Vector256<double> sum = default;
            for (int x = 0; x < dissipations.Length; x += 4)
            {
                sum += Vector256.LoadUnsafe(ref dissipations[x]);
            }

            Along[1][y] += Vector256.Sum(sum);
            Along[2][z] += Vector256.Sum(sum);
        }
    }
}
