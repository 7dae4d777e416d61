using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// The unknowns of a mechanism. Drained soil swells as it shears, so its unknowns are the velocities themselves. Clay keeps its
/// volume, so its unknowns are the Bézier points of a continuous stream function ψ, whose velocity is (−∂ψ/∂z, ∂ψ/∂x). On a
/// bonded face ψ is the footing's own, w·x − u·z + ω·(x² + z²)/2, plus a constant.
/// </summary>
internal sealed class FlowSpace
{
    private readonly FlowShape shape;
    private readonly TriangleMesh mesh;
    private readonly Vhm scaled;
    private readonly Ties ties;
    private readonly Point box;

    // What each of the footing's velocities adds to a point of ψ.
    private readonly Vhm[] carried;

    /// <summary>The footing moves so that a scaled load does unit work.</summary>
    public FlowSpace(FlowShape shape, Vhm scaled)
    {
        (this.shape, mesh, this.scaled) = (shape, shape.Mesh, scaled);
        box = new(mesh.Points.Max(place => place.X), mesh.Points.Max(place => place.Z));
        int points = mesh.Strip.SinFriction > 0 ? 0 : mesh.Points.Length + (FlowShape.Degree * mesh.EdgeCount) + mesh.Triangles;
        (ties, carried, Count) =
            (new(points), new Vhm[points], 2 + (points > 0 ? points : 2 * FlowShape.PerTriangle * mesh.Triangles));
        for (int side = 0; side < mesh.Corners.Length && points > 0; side++)
        {
            Restrain(side);
        }
    }

    public int Count { get; }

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
        if (carried.Length == 0)
        {
            int first = 2 * ((triangle * FlowShape.PerTriangle) + point);

            // Soil that swells as it shears would be locked in the box's lower corners, and a search needs all that it moves to
            // be free. So the ground beyond a gentle slope stays still.
            Point middle = mesh.Middle(triangle);
            return middle.Z * (box.X - box.Z) > (box.X - Math.Abs(middle.X)) * box.Z ? default
                : new(unknowns[first], unknowns[first + 1]);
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
        if (beyond is Beyond.Triangle or Beyond.Water
            || (beyond == Beyond.Footing && mesh.Strip.Footing.CanOpen(mesh.FaceOf(side))))
        {
            return;
        }

        (Point from, Point to, int steps) = (mesh[side], mesh[TriangleMesh.Next(side)], FlowShape.Degree + 1);
        for (int step = 0, rest = steps; step <= steps; step++, rest--)
        {
            ties.Join(beyond == Beyond.Footing ? PointOn(side, 0) : Ties.Zero, PointOn(side, step));
            Point place = from + ((to - from) * ((double)step / steps));
            double square = place.Dot(place) - ((to - from).Dot(to - from) * step * rest / (steps * steps * (steps - 1)));
            carried[PointOn(side, step)] = beyond == Beyond.Footing ? new(place.X, -place.Z, square / 2) : default;
        }
    }
}
