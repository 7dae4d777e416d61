using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// The least dissipation, less the work of a held load, as a program of cones: Makrodimopoulos and Martin (2008).
/// </summary>
internal sealed class FlowProgram
{
    private readonly FlowShape shape;
    private readonly TriangleMesh mesh;
    private readonly Footing footing;

    /// <summary>The loads are in excess of the overburden.</summary>
    [MethodImpl(Jit.Stage)]
    public FlowProgram(FlowShape shape, Vhm held, Vhm scaled)
    {
        (this.shape, mesh, footing, Space) = (shape, shape.Mesh, shape.Mesh.Strip.Footing, new(shape, scaled));
        Program = new(Space.Count);
        (Form w, Form u, Form omega) = Space.Motion(Program);
        Program.Cost = default(Form) - (w * held.V) - (u * held.H) - (omega * held.M);
        Program.Cone(1, Form.One);
        Program.Close();
        var velocities = new PlaneVelocity<Form>[FlowShape.PerTriangle];
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            if (side % 3 == 0)
            {
                AddTriangle(side / 3, velocities);
            }

            if (mesh.Across[side] < side && mesh.BeyondOf(side) != Beyond.Water)
            {
                AddSide(side);
            }
        }
    }

    public FlowSpace Space { get; }

    public ConeProgram Program { get; }

    [MethodImpl(Jit.Stage)]
    private void AddTriangle(int triangle, PlaneVelocity<Form>[] velocities)
    {
        for (int point = 0; point < velocities.Length; point++)
        {
            velocities[point] = Space.Velocity(Program, triangle, point);
        }

        for (int point = 0; point < 3; point++)
        {
            (Form swelling, Form stretch, Form shear) = shape.Rate<Form>(triangle, point, velocities);
            AddSoil(shape.StrengthIn(triangle, point), mesh.Area(triangle), swelling, stretch, shear);
        }

        Program.Close();
    }

    [MethodImpl(Jit.Stage)]
    private void AddSide(int side)
    {
        (double sin, double length, int other) = (mesh.Strip.SinFriction, mesh.Along(side).Length, mesh.Across[side]);
        for (int step = 0; step <= FlowShape.Degree; step++)
        {
            PlaneVelocity<Form> own = Space.Velocity(Program, side / 3, FlowShape.OnSide(side, step));
            if (mesh.BeyondOf(side) == Beyond.Footing)
            {
                (Form w, Form u, Form omega) = Space.Motion(Program);
                (Form gap, Form sliding) = shape.Jump(side, own, FlowShape.Rigid(shape.PlaceOn(side, step), w, u, omega));
                AddFace(side, step, gap, sliding);
                continue;
            }

            (Form opening, Form slip) =
                shape.Jump(side, own,
                    other < 0 ? default : Space.Velocity(Program, other / 3, FlowShape.OnSide(other, FlowShape.Degree - step)));
            AddSoil(shape.Along(footing.Strength, side, step), length, opening, slip * (1 / Math.Sqrt(1 - (sin * sin))), default);
        }

        Program.Close();
    }

    /// <summary>
    /// Soil dissipates its strength times a bound on its rate of shear. In drained soil that bound is swelling / sin φ.
    /// </summary>
    private void AddSoil(double strength, double extent, in Form swelling, in Form first, in Form second)
    {
        if (mesh.Strip.SinFriction > 0 ? swelling.Used != 0 : strength > 0)
        {
            Form bound = mesh.Strip.SinFriction > 0 ? swelling * (1 / mesh.Strip.SinFriction) : Program.Own();
            Program.Cone(mesh.Triangles * Math.Max(strength, 0.1 * extent), bound, first, second);
            Program.Cost += bound * strength;
        }
    }

    private void AddFace(int side, int step, in Form opening, in Form slip)
    {
        (Material face, double scale) = (mesh.FaceOf(side), mesh.Triangles * mesh.Along(side).Length);
        (double grip, double friction) =
            (footing.ShareOf(face) * shape.Along(footing.Strength, side, step), footing.FrictionOn(face));
        Form paid = grip > 0 ? Program.Own() : default;
        if (grip > 0)
        {
            Program.Cone(scale, paid + (opening * (1 / friction)), slip);
            Program.Cost += paid * grip;
        }

        if (grip > 0 && double.IsFinite(friction))
        {
            Program.Cone(scale, paid);
        }

        if (footing.CanOpen(face))
        {
            Program.Cone(scale, opening - (paid * mesh.Strip.BaseSlope), slip * (grip > 0 ? 0 : mesh.Strip.BaseSlope));
            Program.Cost += opening * shape.Along(footing.Seabed.OverburdenAbove, side, step);
        }
    }
}
