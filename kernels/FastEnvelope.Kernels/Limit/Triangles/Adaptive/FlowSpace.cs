using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// The unknowns of a mechanism. Drained soil swells as it shears, so its unknowns are the velocities themselves. Clay keeps its
/// volume, so its unknowns are the Bézier points of a continuous stream function ψ, whose velocity is (−∂ψ/∂z, ∂ψ/∂x). On a
/// bonded face ψ is the footing's own, w·x − u·z + ω·(x² + z²)/2, plus a constant.
/// </summary>
internal sealed class FlowSpace
{
    /// <summary>
    /// Soil that swells as it shears would be locked in the box's lower corners, and a search needs all that it moves to be free.
    /// So drained soil stays still beyond a slope that falls from each upper corner, by 1 in this many.
    /// </summary>
    public const double SlopeRun = 3;

    private readonly FlowShape shape;
    private readonly TriangleMesh mesh;
    private readonly Vhm scaled;
    private readonly Ties ties;
    private readonly double halfWidth;

    // The soil between the skirts moves with the footing down to this depth.
    private readonly double plugDepth;

    // What each of the footing's velocities adds to a point of ψ.
    private readonly Vhm[] carried;

    /// <summary>The footing moves so that a scaled load does unit work.</summary>
    /// <param name="shape">The mesh.</param>
    /// <param name="scaled">That load.</param>
    /// <param name="holdsPlug">Whether drained soil between the skirts, and all above it there, moves with the footing.</param>
    public FlowSpace(FlowShape shape, Vhm scaled, bool holdsPlug)
    {
        (this.shape, mesh, this.scaled) = (shape, shape.Mesh, scaled);
        (halfWidth, plugDepth) = (mesh.Points.Max(place => place.X), holdsPlug ? DrainedPlug(mesh.Strip.Footing) : 0);
        int[] inClay = [.. Enumerable.Range(0, mesh.Triangles).Where(at => !mesh.LayerOf(at).Drains && !IsCarried(at))];
        int points = inClay.Length == 0 ? 0 : mesh.Points.Length + (FlowShape.Degree * mesh.EdgeCount) + mesh.Triangles;
        int velocities = inClay.Length == mesh.Triangles ? 0 : 2 * FlowShape.PerTriangle * mesh.Triangles;
        (ties, carried, Count) = (new(points), new Vhm[points], points + velocities + 2);
        int[] sides = [.. inClay.SelectMany(triangle => Enumerable.Range(3 * triangle, 3))];
        Array.ForEach(sides, Restrain);
        FixConstants(sides);
    }

    public int Count { get; }

    /// <summary>The depth to which there is drained soil between a footing's skirts, or 0.</summary>
    public static double DrainedPlug(Footing footing) => footing.Seabed.Drained
        .Where(layer => footing.HasSkirts && layer.Top < footing.Embedment)
        .Select(layer => Math.Min(layer.Bottom, footing.Embedment)).Append(0).Max();

    /// <summary>Whether a triangle moves with the footing.</summary>
    public bool IsCarried(int triangle) =>
        plugDepth > 0 && mesh.Middle(triangle).Z < plugDepth && Math.Abs(mesh.Middle(triangle).X) < 0.5;

    /// <summary>The footing's w, u and ω. The one on which the load does most work follows from the last two unknowns.</summary>
    public (TValue W, TValue U, TValue Omega) Motion<TValue>(IUnknowns<TValue> unknowns)
        where TValue : struct, ISubtractionOperators<TValue, TValue, TValue>, IMultiplyOperators<TValue, double, TValue>
    {
        (TValue first, TValue second) = (unknowns[Count - 2], unknowns[Count - 1]);
        TValue Rest(double ofFirst, double ofSecond, double own) =>
            (unknowns.One - (first * ofFirst) - (second * ofSecond)) * (1 / own);
        return Math.Abs(scaled.V) >= Math.Max(Math.Abs(scaled.H), Math.Abs(scaled.M))
            ? (Rest(scaled.H, scaled.M, scaled.V), first, second)
            : Math.Abs(scaled.H) >= Math.Abs(scaled.M) ? (first, Rest(scaled.V, scaled.M, scaled.H), second)
            : (first, second, Rest(scaled.V, scaled.H, scaled.M));
    }

    /// <summary>One Bézier point of a triangle's velocity.</summary>
    [MethodImpl(Jit.Stage)]
    public PlaneVelocity<TValue> Velocity<TValue>(IUnknowns<TValue> unknowns, int triangle, int point)
        where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        if (IsCarried(triangle))
        {
            (TValue w, TValue u, TValue omega) = Motion(unknowns);
            return FlowShape.Rigid(shape.PlaceOn((3 * triangle) + (point % 3), point / 3), w, u, omega);
        }

        if (mesh.LayerOf(triangle).Drains)
        {
            int first = carried.Length + (2 * ((triangle * FlowShape.PerTriangle) + point));
            Point middle = mesh.Middle(triangle);
            bool isStill = mesh.Strip.Footing.Room is null && SlopeRun * middle.Z > halfWidth - Math.Abs(middle.X);
            return isStill ? default : new(unknowns[first], unknowns[first + 1]);
        }

        // It is the gradient of the three points of ψ that lie one step from it towards each corner.
        (TValue x, TValue z, int side) = (default, default, (3 * triangle) + (point % 3));
        for (int step = 0, corner = side; step < 3; step++, corner = TriangleMesh.Next(corner))
        {
            int number = point < 3 ? step < 2 ? PointOn(side, step) : PointOn(corner, FlowShape.Degree)
                : step < 2 ? PointOn(side, 1 + step) : carried.Length - 1 - triangle;
            int leader = ties.LeaderOf(number);
            TValue value = leader == Ties.Zero ? default : unknowns[leader];
            if (carried[number] is { Size: > 0 } share)
            {
                (TValue w, TValue u, TValue omega) = Motion(unknowns);
                value += (w * share.V) + (u * share.H) + (omega * share.M);
            }

            Point gradient = mesh.Gradient(corner) * (FlowShape.Degree + 1);
            x -= value * gradient.Z;
            z += value * gradient.X;
        }

        return new(x, z);
    }

    public FlowField FieldOf(Solution solution)
    {
        var values = new PlaneVelocity<double>[mesh.Triangles * FlowShape.PerTriangle];
        for (int at = 0; at < values.Length; at++)
        {
            values[at] = Velocity(solution, at / FlowShape.PerTriangle, at % FlowShape.PerTriangle);
        }

        (double w, double u, double omega) = Motion(solution);
        return new(shape, values, new(w, u, omega));
    }

    /// <summary>The point of ψ that is so many steps along a side.</summary>
    [MethodImpl(Jit.Inline)]
    private int PointOn(int side, int step) => step == 0 ? mesh.Corners[side]
        : step > FlowShape.Degree ? mesh.Corners[TriangleMesh.Next(side)]
        : mesh.Points.Length + (FlowShape.Degree * mesh.Edges[side])
        + (side > mesh.Across[side] ? step - 1 : FlowShape.Degree - step);

    private void Restrain(int side)
    {
        Beyond beyond = mesh.BeyondOf(side);
        if (beyond is Beyond.Triangle or Beyond.Water || (beyond == Beyond.Footing && mesh.FaceOf(side).Opens))
        {
            return;
        }

        (Point from, Point to, int steps) = (mesh[side], mesh[TriangleMesh.Next(side)], FlowShape.Degree + 1);
        for (int step = 0, rest = steps; step <= steps; step++, rest--)
        {
            ties.Join(PointOn(side, 0), PointOn(side, step));
            Point place = from + ((to - from) * ((double)step / steps));
            double square = place.Dot(place) - ((to - from).Dot(to - from) * step * rest / (steps * steps * (steps - 1)));
            carried[PointOn(side, step)] = beyond == Beyond.Footing ? new(place.X, -place.Z, square / 2) : default;
        }
    }

    /// <summary>
    /// ψ is known only to a constant in each connected body of clay, so one point of each is set to zero, on the box if it can
    /// be. The two walls of a layer may differ by what drained soil pushes through it.
    /// </summary>
    private void FixConstants(int[] sides)
    {
        Ties bodies = new(mesh.Points.Length);
        foreach (int side in sides)
        {
            bodies.Join(mesh.Corners[side], mesh.Corners[TriangleMesh.Next(side)]);
        }

        foreach (int side in sides.Where(side => mesh.BeyondOf(side) is Beyond.Ground or Beyond.Rock).Concat(sides))
        {
            if (bodies.LeaderOf(mesh.Corners[side]) != Ties.Zero)
            {
                bodies.Join(Ties.Zero, mesh.Corners[side]);
                ties.Join(Ties.Zero, PointOn(side, 0));
            }
        }
    }
}
