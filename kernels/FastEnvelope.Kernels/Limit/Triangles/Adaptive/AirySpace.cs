using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Stress fields that are in equilibrium by construction: σxx = ∂²A/∂z², σzz = ∂²A/∂x² and σxz = −∂²A/∂x∂z, for an Airy function
/// A that is Clough and Tocher's cubic in each triangle. Its unknowns are A and its gradient at each corner, and its slope across
/// the middle of each edge. On the free surface A is 0 to the left of the footing, and M − V·x + H·z to the right. Unknowns on
/// the right are measured from that plane, which keeps their digits in small triangles.
/// </summary>
internal sealed class AirySpace : ILimits<Form>
{
    // Each cone is divided by its strength at rest, or by one of these if that is more. A thin layer of sand at the surface has
    // slender triangles, and carries so much more than its strength at rest that the search would lose its digits.
    private const double LeastScale = 1e-6, LeastDrainedScale = 0.1;

    private readonly TriangleMesh mesh;
    private readonly (Vhm Held, Vhm Scaled) ray;
    private readonly int factor;
    private readonly Ties ties;
    private readonly bool[] isRight;
    private readonly bool[] isOnSurface;

    // Only the top layer can have no strength, and only at the mudline.
    private readonly bool drainsAtMudline;

    // The unknowns that are a multiple of the gradient at some corner.
    private readonly Dictionary<int, (int Corner, Point Multiple)> derived = [];

    /// <summary>Its program seeks the greatest factor on a ray of loads, in excess of the overburden.</summary>
    [MethodImpl(Jit.Stage)]
    public AirySpace(TriangleMesh mesh, Vhm held, Vhm scaled)
    {
        (this.mesh, ray, factor) = (mesh, (held, scaled), (3 * mesh.Points.Length) + mesh.EdgeCount);
        (ties, isRight, isOnSurface, Program) = (new(factor), new bool[factor], new bool[mesh.Points.Length], new(factor + 1));
        drainsAtMudline = mesh.Strip.Footing.Seabed.Below(0).Drains;
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            Restrain(side);
        }

        for (int side = 0; side < mesh.Corners.Length && mesh.Strip.Footing.Strength.Below(0) == 0; side++)
        {
            Unload(side, mesh.Corners[side], mesh.Corners[TriangleMesh.Next(side)]);
            Unload(side, mesh.Corners[TriangleMesh.Next(side)], mesh.Corners[side]);
        }

        var stresses = new PlaneStress<Form>[StressField.PerTriangle];
        (bool isPriced, bool hasChanges) = (false, mesh.Strip.Footing.Seabed.Changes.Any());
        for (int triangle = 0; triangle < mesh.Triangles; triangle++)
        {
            double least = hasChanges && mesh.LayerOf(triangle).Drains ? LeastDrainedScale : LeastScale;
            Scale = 1 / Math.Max(mesh.Strip.Footing.Strength.At(mesh.Middle(triangle).Z), least);
            Stresses(Program, triangle, stresses);
            YieldCertifier.Limits(mesh, triangle, Form.One, stresses, this);
            (Program.Cost, isPriced) = (isPriced ? default : Program[factor] * -1, true);
            Program.Close();
        }
    }

    public ConeProgram Program { get; }

    /// <summary>That of the cones of the triangle that is being added.</summary>
    private double Scale { get; }

    public StressField FieldOf(Solution solution)
    {
        var values = new PlaneStress<double>[mesh.Triangles * StressField.PerTriangle];
        for (int triangle = 0; triangle < mesh.Triangles; triangle++)
        {
            Stresses(solution, triangle, values.AsSpan(triangle * StressField.PerTriangle));
        }

        if (mesh.Strip.Footing.Strength.Below(0) == 0)
        {
            MakeHydrostaticAtMudline(values);
        }

        return new(mesh, values) { Prices = solution.Prices };
    }

    /// <summary>Clay with no strength has no cone for a search to stay strictly inside, so it has equations.</summary>
    public void InSoil(int point, double strength, in Form limit, in Form first, in Form second)
    {
        if (strength > 0 || (drainsAtMudline && !IsUnloaded(point)))
        {
            Program.Cone(Scale, limit, first, second);
        }
        else if (!IsUnloaded(point))
        {
            Program.Zero(Scale, limit, first, second);
        }
    }

    /// <summary>A limit of zero is met by the ties, or by the soil's own equations.</summary>
    public void OnBorder(int point, double strength, in Form limit, in Form size)
    {
        if (limit.Used != 0 && !IsUnloaded(point))
        {
            Program.Cone(Scale, limit, size);
        }
    }

    /// <summary>
    /// Clay with no strength carries only a pressure, but the search meets those equations no more closely than its tolerance. So
    /// all the stresses at each corner on the mudline are set to one pressure. That moves the error down into soil with strength.
    /// Sand has strength under the footing, so there only the free surface is set.
    /// </summary>
    private void MakeHydrostaticAtMudline(PlaneStress<double>[] values)
    {
        var atMudline =
            from side in Enumerable.Range(0, mesh.Corners.Length)
            from end in Enumerable.Range(0, 2)
            let point = mesh.Corners[end == 0 ? side : TriangleMesh.Next(side)]
            where mesh.Points[point].Z == 0 && (isOnSurface[point] || !drainsAtMudline)
            group StressField.IndexOf(side, end) by point;
        foreach (IGrouping<int, int> corner in atMudline)
        {
            double normal = isOnSurface[corner.Key] ? 0 : corner.Average(at => (values[at].XX + values[at].ZZ) / 2);
            normal = mesh.Strip.Footing.Opens ? Math.Min(normal, mesh.Strip.Footing.Overburden.Below(0)) : normal;
            foreach (int at in corner)
            {
                values[at] = new(normal, normal, 0);
            }
        }
    }

    /// <summary>On a level or upright face with no shear, the slope of A across it is the same all along.</summary>
    private void Restrain(int side)
    {
        (int from, int to) = (mesh.Corners[side], mesh.Corners[TriangleMesh.Next(side)]);
        (int edge, int across) = ((3 * mesh.Points.Length) + mesh.Edges[side], mesh.Along(side).Z == 0 ? 2 : 1);
        isRight.AsSpan(3 * from, 3).Fill(mesh[side].X > 0);
        isRight[edge] = mesh[side].X + mesh.Points[to].X > 0;
        switch (mesh.BeyondOf(side))
        {
            case Beyond.Water:
                ties.Join(Ties.Zero, edge, 3 * from, (3 * from) + 1, (3 * from) + 2, 3 * to, (3 * to) + 1, (3 * to) + 2);
                isOnSurface[from] |= mesh.Points[from].Z == 0;
                isOnSurface[to] |= mesh.Points[to].Z == 0;
                break;
            case Beyond.Ground when mesh.Strip.Footing.Room is null:
            case Beyond.Footing when IsSmooth(side):
                ties.Join(edge, (3 * from) + across, (3 * to) + across);
                break;
        }
    }

    private bool IsSmooth(int side)
    {
        PlaneFace face = mesh.FaceOf(side);
        double strength = mesh.Strip.Footing.Strength.Below(Math.Max(mesh[side].Z, mesh[TriangleMesh.Next(side)].Z));
        return face.Slope == 0 && face.Grip == 0 && face.Share * strength == 0;
    }

    private bool IsUnloaded(int point) => point >= 0 && isOnSurface[point] && mesh.Strip.Footing.Strength.Strata[0].Value == 0;

    /// <summary>
    /// A free surface with no strength has no stress at all. So along each edge that leaves it, A grows as the cube of the
    /// distance and its slope as the square. A corner that two such edges reach has no slope along x.
    /// </summary>
    private void Unload(int side, int from, int to)
    {
        if (isOnSurface[from] && !isOnSurface[to] && ties.LeaderOf(3 * to) == Ties.Zero)
        {
            // The edge ends on the side of a column, where A has no value or slope either.
            ties.Join(Ties.Zero, (3 * mesh.Points.Length) + mesh.Edges[side]);
        }
        else if (isOnSurface[from] && !isOnSurface[to])
        {
            (int, Point) cube = (to, (mesh.Points[to] - mesh.Points[from]) * (1.0 / 3));
            if (!derived.TryAdd(3 * to, cube) && derived[3 * to] != cube)
            {
                ties.Join(Ties.Zero, (3 * to) + 1);
            }

            derived[(3 * mesh.Points.Length) + mesh.Edges[side]] = (to, NormalOf(side) * 0.25);
        }
    }

    /// <summary>Both triangles of an edge must take the same normal, and on a border it must point along +x or +z.</summary>
    private Point NormalOf(int side)
    {
        Point normal = mesh.Outward(side);
        return normal.X + normal.Z > 0 || (normal.X + normal.Z == 0 && normal.X > 0) ? normal : normal * -1;
    }

    /// <summary>The Bézier net of the three cubics, and their second differences: Farin (1986), section 4.</summary>
    [MethodImpl(Jit.Stage)]
    private void Stresses<TValue>(IUnknowns<TValue> unknowns, int triangle, Span<PlaneStress<TValue>> stresses)
        where TValue : unmanaged, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        // For each corner: its value, and the net's points next to it towards the next corner, the last and the middle. Then
        // the point within the third that starts at it, and the one two steps towards the middle.
        const int At = 0, Onward = 3, Back = 6, Inward = 9, Within = 12, Inner = 15;
        Span<TValue> net = stackalloc TValue[18];
        Point middle = mesh.Middle(triangle);
        for (int i = 0, side = 3 * triangle; i < 3; i++, side++)
        {
            int first = 3 * mesh.Corners[side];
            TValue value = net[At + i] = Value(unknowns, first, middle, new(-mesh[side].X, mesh[side].Z, 1));
            TValue alongX = Value(unknowns, first + 1, middle, new(-1, 0, 0));
            TValue alongZ = Value(unknowns, first + 2, middle, new(0, 1, 0));
            (Point onward, Point back) = (mesh.Along(side) * (1.0 / 3), mesh.Along(TriangleMesh.Previous(side)) * (-1.0 / 3));
            net[Onward + i] = value + (alongX * onward.X) + (alongZ * onward.Z);
            net[Back + i] = value + (alongX * back.X) + (alongZ * back.Z);
            net[Inward + i] = (value + net[Onward + i] + net[Back + i]) * (1.0 / 3);
        }

        for (int i = 0, j = 1, side = 3 * triangle; i < 3; i++, j = (j + 1) % 3, side++)
        {
            (Point from, Point to, Point normal) = (mesh[side], mesh[TriangleMesh.Next(side)], NormalOf(side));
            double a = TriangleMesh.Gradient(from, to, middle).Dot(normal);
            double b = TriangleMesh.Gradient(to, middle, from).Dot(normal);
            TValue slope = Value(unknowns, (3 * mesh.Points.Length) + mesh.Edges[side], middle, new(-normal.X, normal.Z, 0));
            TValue known = ((net[At + i] + (net[Onward + i] * 2) + net[Back + j]) * a)
                + ((net[Onward + i] + (net[Back + j] * 2) + net[At + j]) * b);
            net[Within + i] = (((known - (slope * (4.0 / 3))) * (1 / (a + b))) - net[Inward + i] - net[Inward + j]) * 0.5;
        }

        for (int i = 0; i < 3; i++)
        {
            net[Inner + i] = (net[Inward + i] + net[Within + i] + net[Within + ((i + 2) % 3)]) * (1.0 / 3);
        }

        for (int i = 0, j = 1, side = 3 * triangle; i < 3; i++, j = (j + 1) % 3, side++)
        {
            (Point from, Point to) = (mesh[side], mesh[TriangleMesh.Next(side)]);
            (Point p, Point q) = (TriangleMesh.Gradient(to, middle, from), TriangleMesh.Gradient(middle, from, to));
            stresses[2 * i] =
                Curvature(p, q, net[At + i], net[Onward + i], net[Inward + i], net[Back + j], net[Within + i], net[Inner + i]);
            stresses[(2 * i) + 1] =
                Curvature(p, q, net[Onward + i], net[Back + j], net[Within + i], net[At + j], net[Inward + j], net[Inner + j]);
            if (i == 0)
            {
                TValue centre = (net[Inner] + net[Inner + 1] + net[Inner + 2]) * (1.0 / 3);
                stresses[6] = Curvature(p, q, net[Inward], net[Within], net[Inner], net[Inward + 1], net[Inner + 1], centre);
            }
        }
    }

    /// <summary>The stress from six points of a net: a first, and those one and two steps from it along p and q.</summary>
    [MethodImpl(Jit.Stage)]
    private static PlaneStress<TValue> Curvature<TValue>(
        Point p, Point q, in TValue first, in TValue atP, in TValue atQ, in TValue atPP, in TValue atPQ, in TValue atQQ)
        where TValue : unmanaged, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        TValue pp = atPP - atP - (atP - first), pq = atPQ - atP - (atQ - first), qq = atQQ - atQ - (atQ - first);
        return new(
            (pp * (6 * p.Z * p.Z)) + (pq * (12 * p.Z * q.Z)) + (qq * (6 * q.Z * q.Z)),
            (pp * (6 * p.X * p.X)) + (pq * (12 * p.X * q.X)) + (qq * (6 * q.X * q.X)),
            (pp * (-6 * p.X * p.Z)) + (pq * (-6 * ((p.X * q.Z) + (p.Z * q.X)))) + (qq * (-6 * q.X * q.Z)));
    }

    /// <summary>An unknown as the triangle with some middle measures it, given what the plane adds to it for each load.</summary>
    private TValue Value<TValue>(IUnknowns<TValue> unknowns, int unknown, Point middle, Vhm perLoad)
        where TValue : unmanaged, IAdditionOperators<TValue, TValue, TValue>, IMultiplyOperators<TValue, double, TValue>
    {
        int leader = ties.LeaderOf(unknown);
        TValue own = leader == Ties.Zero ? default
            : derived.Count == 0 || !derived.TryGetValue(unknown, out var by) ? unknowns[leader]
            : (Value(unknowns, (3 * by.Corner) + 1, mesh.Points[by.Corner], new(-1, 0, 0)) * by.Multiple.X)
                + (Value(unknowns, (3 * by.Corner) + 2, mesh.Points[by.Corner], new(0, 1, 0)) * by.Multiple.Z);
        int planes = (isRight[leader == Ties.Zero ? unknown : leader] ? 1 : 0) - (middle.X > 0 ? 1 : 0);
        return planes == 0 ? own
            : own + (unknowns.One * (planes * ray.Held.Dot(perLoad))) + (unknowns[factor] * (planes * ray.Scaled.Dot(perLoad)));
    }
}
