using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Grid;
using FastEnvelope.Kernels.Limit.Plane;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Adaptive;

/// <summary>Takes the limits on the stress at a point of a mesh, or at the middle of a triangle, whose number is -1.</summary>
internal interface ILimits<TValue>
{
    /// <summary>√(first² + second²) must be at most the limit.</summary>
    void InSoil(int point, double strength, in TValue limit, in TValue first, in TValue second);

    /// <summary>|size| must be at most the limit.</summary>
    void OnBorder(int point, double strength, in TValue limit, in TValue size);
}

/// <summary>
/// Turns a strip's stress field into a lower bound for unbounded ground. It checks equilibrium within each piece and across each
/// of its sides, and each limit at the corners, which suffices since the stress is linear and the limits are convex. The mesh
/// must fill a box, whose sides and floor have no shear, so that prisms in uniaxial stress can carry their normal stress away.
/// </summary>
internal sealed class YieldCertifier : SafeLoad.Certifier, ILimits<double>
{
    // Rounding leaves small forces unbalanced. Their sum may be this share of the load, which is then cut by a thousand times
    // that sum. A stress beyond a limit counts as the forces that bringing it back would leave.
    private const double Rounding = 1e-5, Charge = 1000;

    private static readonly Point Right = new(1, 0), Down = new(0, 1);

    private double unbalanced;
    private double overstress;

    /// <summary>Gives null for a field that proves nothing. The load is in the caller's units.</summary>
    [MethodImpl(Jit.Stage)]
    public static SafeLoad? Certify(StressField field)
    {
        (YieldCertifier check, TriangleMesh mesh, Vhm load, bool isOnRock) = (new(), field.Mesh, default, false);
        if (!mesh.FillsABox())
        {
            return null;
        }

        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            if (side % 3 == 0)
            {
                Limits(mesh, side / 3, 1.0, field.Values.AsSpan(side / 3 * StressField.PerTriangle), check);
                check.unbalanced += check.overstress * (mesh.Along(side).Length + mesh.Along(side + 1).Length);
                check.overstress = 0;
            }

            check.Balance(field, side);
            load += mesh.BeyondOf(side) == Beyond.Footing ? LoadOn(field, side) : default;
            isOnRock |= mesh.BeyondOf(side) == Beyond.Rock;
        }

        double share = check.unbalanced / load.Size;
        load = mesh.Strip.AtRest + (load * (1 / (Tresca.Allowance + (Charge * share))));
        return share <= Rounding
            ? Issue(new(load.V, load.H, 0, 0, load.M, 0), isOnRock).InUnits(mesh.Strip.Unit)
            : null;
    }

    /// <summary>Every limit on the stresses of one triangle, for any linear type of value whose unit is given.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Limits<TValue>(
        TriangleMesh mesh, int triangle, TValue one, ReadOnlySpan<PlaneStress<TValue>> stresses, ILimits<TValue> limits)
        where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        (Footing footing, double sin, Stratum line) = (mesh.Strip.Footing, mesh.Strip.SinFriction, mesh.StrengthUnder(triangle));
        for (int at = 0; at < StressField.PerTriangle; at++)
        {
            int side = (3 * triangle) + (at / 2);
            int point = at == 6 ? -1 : mesh.Corners[at % 2 == 0 ? side : TriangleMesh.Next(side)];
            double depth = (point < 0 ? mesh.Middle(triangle) : mesh.Points[point]).Z, strength = line.At(depth);
            ref readonly PlaneStress<TValue> stress = ref stresses[at];
            limits.InSoil(point, strength, (one * strength) - ((stress.XX + stress.ZZ) * (sin / 2)),
                (stress.XX - stress.ZZ) * 0.5, stress.XZ);
            if (point < 0 || mesh.BeyondOf(side) is not (Beyond.Footing or Beyond.Ground))
            {
                continue;
            }

            TValue normal = mesh.Along(side).Z == 0 ? stress.ZZ : stress.XX;
            if (mesh.BeyondOf(side) == Beyond.Ground)
            {
                double weakest = mesh.Along(side).Z == 0 ? footing.Strength.Least(depth, footing.Strength.Bottom) : strength;
                limits.OnBorder(point, strength, (one * weakest) - (normal * (sin / 2)), normal * 0.5);
                continue;
            }

            // A line under the overburden errs on the safe side, as one under the strength does.
            Material face = mesh.FaceOf(side);
            (double start, double end) = (mesh[side].Z, mesh[TriangleMesh.Next(side)].Z);
            TValue pressure = (one * (start == end ? footing.Overburden.Below(depth)
                : footing.Overburden.LineUnder(Math.Min(start, end), Math.Max(start, end)).At(depth))) - normal;
            limits.OnBorder(point, strength, (one * (footing.ShareOf(face) * strength)) + (pressure * mesh.Strip.BaseSlope),
                stress.XZ);
            if (footing.CanOpen(face))
            {
                limits.OnBorder(point, strength, pressure, stress.XZ * (1 / footing.FrictionOn(face)));
            }
        }
    }

    public void InSoil(int point, double strength, in double limit, in double first, in double second) =>
        overstress = Math.Max(overstress, Math.Sqrt((first * first) + (second * second)) - limit);

    public void OnBorder(int point, double strength, in double limit, in double size) =>
        overstress = Math.Max(overstress, Math.Abs(size) - limit);

    /// <summary>The footing's part in the load on one side, whose traction is linear.</summary>
    private static Vhm LoadOn(StressField field, int side)
    {
        (Point start, Point along, Vhm sum) = (field.Mesh[side], field.Mesh.Along(side), default);
        for (int end = 0; end < 2; end++)
        {
            Point force = Traction(field.At(side, end), along) * 0.5, place = start + (along * ((1 + end) / 3.0));
            sum += new Vhm(force.Z, force.X, place.Cross(force));
        }

        return sum;
    }

    /// <summary>The traction on a side, times its length.</summary>
    private static Point Traction(in PlaneStress<double> stress, Point along) =>
        new(stress.On(new(along.Z, -along.X), Right), stress.On(new(along.Z, -along.X), Down));

    /// <summary>
    /// Adds up what is unbalanced in the third that a side bounds, and across that side and the seam at its start.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private void Balance(StressField field, int side)
    {
        TriangleMesh mesh = field.Mesh;
        (PlaneStress<double> start, PlaneStress<double> end) = (field.At(side, 0), field.At(side, 1));
        (Point along, Point seam) = (mesh.Along(side), mesh[side] - mesh.Middle(side / 3));
        unbalanced += along.Cross(seam) < 0 ? 0 : double.PositiveInfinity;
        unbalanced += (Traction(field.AtMiddle(side / 3), along) + Traction(end, seam) - Traction(start, along + seam)).Length;
        unbalanced += (Traction(start, seam) - Traction(field.At(TriangleMesh.Previous(side), 1), seam)).Length;
        for (int at = 0; at < 2; at++)
        {
            unbalanced += mesh.BeyondOf(side) switch
            {
                Beyond.Triangle =>
                    (Traction(field.At(side, at), along) - Traction(field.At(mesh.Across[side], 1 - at), along)).Length,
                Beyond.Water => Traction(field.At(side, at), along).Length,
                Beyond.Ground => Math.Abs(field.At(side, at).XZ) * along.Length,
                _ => 0,
            };
        }
    }
}
