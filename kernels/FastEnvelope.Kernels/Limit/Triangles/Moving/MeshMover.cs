using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Moves the mesh's points down the slope of the dissipation, so that its edges come to lie along the slip lines. At the
/// best field that slope is the change in the stresses' work with the unknowns held. A point's step is measured by the
/// share of area that it takes from its cells, so none folds.
/// </summary>
internal sealed unsafe class MeshMover<T>
    where T : unmanaged, ILane<T>
{
    private const int Values = StreamTriangle.Values;
    private const int Parts = StreamTriangle.Parts;
    private const double Nudge = 1e-8;

    // As shares of the dissipation: the barrier that keeps cells open, and the slope that is too slight to follow at full stride.
    private const double Barrier = 3e-3;
    private const double Floor = 1e-3;

    // How much of the mean slope is kept at each step, and how much of the mean square is replaced.
    private const double Momentum = 0.7;
    private const double Forget = 0.2;

    // Three corners that each take this share of an area still leave some.
    private const double Longest = 0.3;

    private readonly FieldLayout layout;
    private readonly Mesh mesh;
    private readonly FieldTerms<T> terms;
    private readonly int[][] guards;
    private readonly Point[] freedom;
    private readonly double[] gradients;
    private readonly LanePoint<T>* slopes;
    private readonly LanePoint<T>* momenta;
    private readonly T* sizes;
    private readonly T* stiffness;
    private readonly LanePoint<T>* corners;
    private readonly LanePoint<T>* parts;
    private readonly LanePoint<T>* stresses;
    private readonly T* values;

    public MeshMover(FieldLayout layout, FieldTerms<T> terms, LaneMemory<T> memory)
    {
        (this.layout, mesh, this.terms) = (layout, layout.Mesh, terms);
        HashSet<int> middles = [.. mesh.Crosses.Select(cross => cross[4])];
        guards =
        [
            .. mesh.Triangles.Where(triangle => !middles.Contains(triangle[2])),
            .. mesh.Crosses.SelectMany(
                at => Enumerable.Range(0, 4).Select(i => new[] { at[i], at[(i + 1) % 4], at[(i + 2) % 4] })),
        ];
        freedom = [.. mesh.Points.Select((point, at) => middles.Contains(at) || (point.Z == 0 && Math.Abs(point.X) == 0.5)
            ? default
            : new Point(1, mesh.Levels.Contains(point.Z) ? 0 : 1))];
        gradients = Array.ConvertAll(mesh.Triangles, at => layout.Ground.GradientAt(at.Average(corner => mesh.Points[corner].Z)));
        slopes = memory.Points(freedom.Length);
        momenta = memory.Points(freedom.Length);
        sizes = memory.Numbers(freedom.Length);
        stiffness = memory.Numbers(3 * freedom.Length);
        corners = memory.Points(3);
        parts = memory.Points(Parts + 3);
        stresses = memory.Points(Parts);
        values = memory.Numbers(Values);
    }

    /// <summary>Takes one step, of about the given share of a cell.</summary>
    [MethodImpl(Jit.Stage)]
    public void Move(T* x, LanePoint<T>* state, T dissipation, double stride)
    {
        new Span<LanePoint<T>>(slopes, freedom.Length).Clear();
        new Span<T>(stiffness, 3 * freedom.Length).Clear();
        for (int triangle = 0; triangle < mesh.Triangles.Length; triangle++)
        {
            Gather(triangle, x, state);
            AddSlopes(triangle);
        }

        foreach (int[] cross in mesh.Crosses)
        {
            PassToCorners(cross);
        }

        T spreading = dissipation * (Barrier / guards.Length);
        foreach (int[] guard in guards)
        {
            Guard(guard, spreading);
        }

        for (int point = 0; point < freedom.Length; point++)
        {
            if (freedom[point].X > 0)
            {
                Step(point, stride, dissipation * (Floor / guards.Length));
            }
        }

        foreach (int[] cross in mesh.Crosses)
        {
            Recentre(cross);
        }
    }

    /// <summary>Twice the area of the smallest triangle. Only if it is positive does a field prove anything.</summary>
    [MethodImpl(Jit.Stage)]
    public void LeastArea(T* least)
    {
        LanePoint<T>* points = terms.Points;
        *least = 1;
        foreach (int[] at in mesh.Triangles)
        {
            *least = T.Min(*least, (points[at[1]] - points[at[0]]).Cross(points[at[2]] - points[at[0]]));
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Gather(int triangle, T* x, LanePoint<T>* state)
    {
        for (int corner = 0; corner < 3; corner++)
        {
            corners[corner] = terms.Points[mesh.Triangles[triangle][corner]];
        }

        for (int value = 0; value < Values; value++)
        {
            values[value] = layout.Unknowns[(triangle * Values) + value] is int unknown and >= 0 ? x[unknown] : 0;
        }

        for (int part = 0; part < Parts; part++)
        {
            (int number, bool swaps) = layout.Links[(triangle * Parts) + part];
            stresses[part] = default;
            if (number < 0)
            {
                continue;
            }

            FieldTerm term = layout.Terms[number];
            LanePoint<T> stress = FieldTerms<T>.Stress(term.Kind, terms.Costs[number], state[number]);
            stresses[part] = (swaps ? new(stress.Z, stress.X) : stress) * term.Scale;
            if (!swaps && gradients[triangle] != 0)
            {
                AddDeepening(
                    term, (state[number] - stress) * (gradients[triangle] / term.Scale / 6), gradients[triangle] > 0 ? 1 : -1);
            }
        }
    }

    /// <summary>What the same strain costs more in deeper clay.</summary>
    [MethodImpl(Jit.Stage)]
    private void AddDeepening(in FieldTerm term, in LanePoint<T> strain, double sign)
    {
        if (term.Kind == TermKind.Slip)
        {
            slopes[term.From].Z += sign * ((2 * T.Abs(strain.X)) + T.Abs(strain.Z));
            slopes[term.To].Z += sign * (T.Abs(strain.X) + (2 * T.Abs(strain.Z)));
        }
        else if (term.Kind == TermKind.Strain)
        {
            T each = 2 * sign * T.Sqrt(strain.Dot(strain));
            foreach (int corner in mesh.Triangles[term.From])
            {
                slopes[corner].Z += each;
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private void AddSlopes(int triangle)
    {
        T unmoved = 0;
        for (int coordinate = -1; coordinate < 6; coordinate++)
        {
            T* moved = (T*)corners + Math.Max(coordinate, 0);
            T was = *moved;
            *moved += coordinate < 0 ? 0 : Nudge;
            StreamTriangle.Deform(corners, values, layout.OnBase[triangle], parts);
            *moved = was;
            T work =
                parts[0].Dot(stresses[0]) + parts[1].Dot(stresses[1]) + parts[2].Dot(stresses[2]) + parts[3].Dot(stresses[3]);
            if (coordinate < 0)
            {
                unmoved = work;
                continue;
            }

            ((T*)(slopes + mesh.Triangles[triangle][coordinate / 2]))[coordinate % 2] += (work - unmoved) * (1 / Nudge);
        }
    }

    /// <summary>A middle follows each diagonal as its ends move across it.</summary>
    [MethodImpl(Jit.Stage)]
    private void PassToCorners(int[] at)
    {
        LanePoint<T>* points = terms.Points;
        for (int first = 0; first < 2; first++)
        {
            LanePoint<T> own = points[at[first + 2]] - points[at[first]];
            LanePoint<T> other = points[at[3 - first]] - points[at[1 - first]];
            T inverse = 1 / own.Cross(other);
            T share = (points[at[4]] - points[at[first]]).Cross(other) * inverse;
            LanePoint<T> push = own.Normal * (slopes[at[4]].Dot(other) * inverse);
            slopes[at[first]] = slopes[at[first]].Plus(1 - share, push);
            slopes[at[first + 2]] = slopes[at[first + 2]].Plus(share, push);
        }
    }

    /// <summary>A logarithmic barrier on an area, whose curvature is the measure of a step.</summary>
    [MethodImpl(Jit.Stage)]
    private void Guard(int[] at, T spreading)
    {
        LanePoint<T>* points = terms.Points;
        T inverse = 1 / (points[at[1]] - points[at[0]]).Cross(points[at[2]] - points[at[0]]);
        for (int corner = 0; corner < 3; corner++)
        {
            LanePoint<T> growth = (points[at[(corner + 2) % 3]] - points[at[(corner + 1) % 3]]).Normal * inverse;
            slopes[at[corner]] = slopes[at[corner]].Plus(-spreading, growth);
            T* own = stiffness + (3 * at[corner]);
            own[0] += growth.X * growth.X;
            own[1] += growth.X * growth.Z;
            own[2] += growth.Z * growth.Z;
        }
    }

    /// <summary>Adam's rule: the running mean of the slope, over the root of its running mean square.</summary>
    [MethodImpl(Jit.Stage)]
    private void Step(int point, double stride, T floor)
    {
        T* own = stiffness + (3 * point);
        LanePoint<T> slope = new(slopes[point].X, slopes[point].Z * freedom[point].Z);
        T coupling = own[1] * freedom[point].Z;
        T inverse = 1 / ((own[0] * own[2] * 1.000001) - (coupling * coupling));
        LanePoint<T> first = new(own[2] * inverse, -coupling * inverse);
        LanePoint<T> second = new(first.Z, own[0] * inverse);
        LanePoint<T> mean = momenta[point] = momenta[point].Plus(1 - Momentum, slope - momenta[point]);
        sizes[point] += (slope.Dot(new(first.Dot(slope), second.Dot(slope))) - sizes[point]) * Forget;
        LanePoint<T> step = new(first.Dot(mean), second.Dot(mean));
        T length = -stride / T.Sqrt(
            T.Max(T.MulAdd(floor, floor, sizes[point]), step.Dot(mean) * (stride * stride / (Longest * Longest))));
        LanePoint<T> moved = terms.Points[point].Plus(length, step);
        terms.Points[point] = new(moved.X, LaneMath.Clamp(moved.Z, 0, layout.Ground.Bottom));
    }

    [MethodImpl(Jit.Stage)]
    private void Recentre(int[] at)
    {
        LanePoint<T>* points = terms.Points;
        LanePoint<T> own = points[at[2]] - points[at[0]];
        LanePoint<T> other = points[at[3]] - points[at[1]];
        points[at[4]] = points[at[0]].Plus((points[at[1]] - points[at[0]]).Cross(other) / own.Cross(other), own);
    }
}
