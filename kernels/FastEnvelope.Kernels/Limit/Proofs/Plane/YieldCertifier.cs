using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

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
/// Each triangle must lie in soil of one criterion. A level prism stays in that soil, and an upright one meets all below it.
/// The field is then scaled down until it meets every limit, and leaves the strength that <see cref="Struts"/> need to carry
/// what rounding has left unbalanced. Among neighbours, the box is instead the column of the strip's <see cref="Room"/>.
/// </summary>
internal sealed class YieldCertifier : SafeLoad.Certifier, ILimits<double>
{
    /// <summary>
    /// Struts pass through a neighbour's column. So each strip's may need only a fixed share of the strength, and each field
    /// leaves enough for those of this many strips.
    /// </summary>
    public const int MostInColumns = 100;

    /// <inheritdoc cref="MostInColumns"/>
    public const double ShareForStruts = 2e-5;

    // A field that would lose more than this share of its load has gone wrong, and is no guide to the next mesh.
    private const double GreatestCharge = 0.01;

    private static readonly PlaneStress<double>[] NoStress = new PlaneStress<double>[StressField.PerTriangle];

    // Each limit of one triangle as it stands under no stress, in the order in which they are met.
    private readonly List<double> atRest = [];
    private int next = -1;
    private double overstress;
    private double unmet;

    /// <summary>Gives null for a field that proves nothing. The load is in the caller's units.</summary>
    [MethodImpl(Jit.Stage)]
    public static SafeLoad? Certify(StressField field)
    {
        (YieldCertifier check, TriangleMesh mesh, Vhm load, bool isOnRock) = (new(), field.Mesh, default, false);
        if (!mesh.FillsABox() || !mesh.FollowsLayers())
        {
            return null;
        }

        Struts struts = new(field, traction => check.unmet = Math.Max(check.unmet, traction));
        double forStruts = 0;
        for (int triangle = 0; triangle < mesh.Triangles; triangle++)
        {
            check.Measure(field, triangle);
            forStruts += struts.ShareFor(triangle);
        }

        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            load += mesh.BeyondOf(side) == Beyond.Footing ? LoadOn(field, side) : default;
            isOnRock |= mesh.BeyondOf(side) == Beyond.Rock;
        }

        // A number that is not finite spreads to the charge, and fails this test.
        forStruts = mesh.Strip.Footing.Room is null ? forStruts
            : forStruts <= ShareForStruts ? MostInColumns * ShareForStruts
            : double.PositiveInfinity;
        double charge = check.overstress + forStruts;
        load = mesh.Strip.AtRest + (load * (1 / (Safety.Allowance + charge)));

        // Scaling cannot meet a limit of zero, as on a base with no tension. Rounding there grows with the load's mean pressure.
        return charge <= GreatestCharge && check.unmet <= Safety.Rounding * Math.Max(1, load.Size)
            ? Issue(mesh.Strip, load, isOnRock)
            : null;
    }

    /// <summary>Every limit on the stresses of one triangle, for any linear type of value whose unit is given.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Limits<TValue>(
        TriangleMesh mesh, int triangle, TValue one, ReadOnlySpan<PlaneStress<TValue>> stresses, ILimits<TValue> limits)
        where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        (Footing footing, Stratum line) = (mesh.Strip.Footing, mesh.StrengthUnder(triangle));
        double sin = mesh.LayerOf(triangle).SinFriction;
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
                double weakest = mesh.Along(side).Z != 0 ? strength
                    : footing.Room?.PrismStrength(footing.Seabed, sin, isStrip: true) ?? footing.Seabed.PrismStrength(depth, sin);
                limits.OnBorder(point, strength, (one * weakest) - (normal * (sin / 2)), normal * 0.5);
                if (footing.Room is Room room)
                {
                    limits.OnBorder(point, strength, one * room.MostShear(footing.Seabed), stress.XZ);
                }

                continue;
            }

            // A line under the overburden errs on the safe side, as one under the strength does.
            PlaneFace face = mesh.FaceOf(side);
            (double start, double end) = (mesh[side].Z, mesh[TriangleMesh.Next(side)].Z);
            TValue pressure = (one * (start == end ? footing.Overburden.Below(depth)
                : footing.Overburden.LineUnder(Math.Min(start, end), Math.Max(start, end)).At(depth))) - normal;
            limits.OnBorder(point, strength, (one * ((face.Share * strength) + face.Grip)) + (pressure * face.Slope), stress.XZ);
            if (face.Opens)
            {
                limits.OnBorder(point, strength, pressure, stress.XZ * (1 / face.Friction));
            }
        }
    }

    public void InSoil(int point, double strength, in double limit, in double first, in double second) =>
        Meet(limit, Math.Sqrt((first * first) + (second * second)));

    public void OnBorder(int point, double strength, in double limit, in double size) => Meet(limit, Math.Abs(size));

    /// <summary>The footing's part in the load on one side, whose traction is linear.</summary>
    private static Vhm LoadOn(StressField field, int side)
    {
        (Point start, Point along, Vhm sum) = (field.Mesh[side], field.Mesh.Along(side), default);
        for (int end = 0; end < 2; end++)
        {
            Point force = Struts.Traction(field.At(side, end), along) * 0.5, place = start + (along * ((1 + end) / 3.0));
            sum += new Vhm(force.Z, force.X, place.Cross(force));
        }

        return sum;
    }

    /// <summary>Goes through a triangle's limits twice: under no stress, and then under the field's.</summary>
    private void Measure(StressField field, int triangle)
    {
        atRest.Clear();
        next = -1;
        Limits(field.Mesh, triangle, 1.0, NoStress, this);
        next = 0;
        Limits(field.Mesh, triangle, 1.0, field.Values.AsSpan(triangle * StressField.PerTriangle), this);
    }

    /// <summary>
    /// A limit is its value at rest plus a part that grows with the stress. So a field that exceeds it by some share of that
    /// value meets it once it is divided by one plus that share.
    /// </summary>
    private void Meet(double limit, double size)
    {
        if (next < 0)
        {
            atRest.Add(limit);
        }
        else if (atRest[next++] is > 0 and double room)
        {
            overstress = Math.Max(overstress, (size - limit) / room);
        }
        else
        {
            unmet = Math.Max(unmet, size - limit);
        }
    }
}
