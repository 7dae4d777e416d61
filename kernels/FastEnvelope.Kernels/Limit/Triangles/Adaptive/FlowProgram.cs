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
    /// <param name="shape">The mesh.</param>
    /// <param name="held">The load that is held.</param>
    /// <param name="scaled">The load that is scaled.</param>
    /// <param name="holdsPlug">Whether drained soil between the skirts moves with the footing.</param>
    [MethodImpl(Jit.Stage)]
    public FlowProgram(FlowShape shape, Vhm held, Vhm scaled, bool holdsPlug = false)
    {
        (this.shape, mesh, footing, Space) = (shape, shape.Mesh, shape.Mesh.Strip.Footing, new(shape, scaled, holdsPlug));
        Program = new(Space.Count);
        (Form w, Form u, Form omega) = Space.Motion(Program);
        Program.Cost = default(Form) - (w * held.V) - (u * held.H) - (omega * held.M);
        Program.Cone(1, Form.One);
        Program.Close();
        var velocities = new PlaneVelocity<Form>[FlowShape.PerTriangle];
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            if (side % 3 == 0 && !Space.IsCarried(side / 3))
            {
                AddTriangle(side / 3, velocities);
            }

            bool isInPlug = Space.IsCarried(side / 3) && (mesh.Across[side] < 0 || Space.IsCarried(mesh.Across[side] / 3));
            if (mesh.Across[side] < side && mesh.BeyondOf(side) != Beyond.Water && !isInPlug)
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

        double sin = mesh.LayerOf(triangle).SinFriction;
        for (int point = 0; point < 3; point++)
        {
            (Form swelling, Form stretch, Form shear) = shape.Rate<Form>(triangle, point, velocities);
            AddSoil(sin, shape.StrengthIn(triangle, point), mesh.Area(triangle), swelling, stretch, shear);
        }

        Program.Close();
    }

    [MethodImpl(Jit.Stage)]
    private void AddSide(int side)
    {
        (double length, int other) = (mesh.Along(side).Length, mesh.Across[side]);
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
            SlipBand band = shape.BandOn(side, step);
            if (band.ClayBeside is double clay)
            {
                AddMeeting(band, clay, length, opening, slip);
            }
            else
            {
                AddSoil(band.SinFriction, band.Strength, length, opening, slip * (1 / band.CosFriction), default);
            }
        }

        if (!IsMeeting(side))
        {
            Program.Close();
        }
    }

    private bool IsMeeting(int side) =>
        mesh.Across[side] >= 0 && mesh.LayerOf(side / 3).Drains != mesh.LayerOf(mesh.Across[side] / 3).Drains;

    /// <summary>
    /// Where drained soil meets clay, it slips by up to its opening over tan φ, and the clay takes the rest. The whole side would
    /// have too many unknowns for one block, so each point has its own.
    /// </summary>
    private void AddMeeting(SlipBand band, double clay, double length, in Form opening, in Form slip)
    {
        (Form inClay, double scale) = (Program.Own(), mesh.Triangles * length / (FlowShape.Degree + 1));
        Program.Cone(scale, inClay + (opening * (band.CosFriction / band.SinFriction)), slip);
        Program.Cone(scale, inClay);
        Program.Cone(scale, opening);
        Program.Cost += (inClay * clay) + (opening * (band.Strength / band.SinFriction));
        Program.Close();
    }

    /// <summary>
    /// Soil dissipates its strength times a bound on its rate of shear. In drained soil that bound is swelling / sin φ.
    /// </summary>
    private void AddSoil(double sin, double strength, double extent, in Form swelling, in Form first, in Form second)
    {
        if (sin > 0 ? swelling.Used != 0 : strength > 0)
        {
            Form bound = sin > 0 ? swelling * (1 / sin) : Program.Own();
            Program.Cone(mesh.Triangles * Math.Max(strength, 0.1 * extent), bound, first, second);
            Program.Cost += bound * strength;
        }
    }

    private void AddFace(int side, int step, in Form opening, in Form slip)
    {
        (PlaneFace face, double scale) = (mesh.FaceOf(side), mesh.Triangles * mesh.Along(side).Length);
        (double grip, double friction) = (shape.GripOn(side, step), face.Friction);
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

        if (face.Opens)
        {
            Program.Cone(scale, opening - (paid * face.Slope), slip * (grip > 0 ? 0 : face.Slope));
            Program.Cost += opening * shape.Along(footing.Seabed.OverburdenAbove, side, step);
        }
    }
}
