using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Triangles;

internal enum TermKind
{
    /// <summary>The two rates of strain of a triangle, which cost their length.</summary>
    Strain,

    /// <summary>The slip at the two ends of an edge, each of which costs its size.</summary>
    Slip,

    /// <summary>The same between the soil and the footing.</summary>
    BaseSlip,

    /// <summary>The rate at which the two ends of an edge leave the base, which is free but must not be negative.</summary>
    Gap,
}

/// <summary>A pair of rows that are linear in the unknowns.</summary>
/// <param name="Kind">What the rows are.</param>
/// <param name="End">One past the last of its slots, each of which is one unknown's part in both rows.</param>
/// <param name="Scale">The root of the rows' penalty, by which they are multiplied.</param>
/// <param name="From">The corner at which the edge starts, or the triangle.</param>
/// <param name="To">The corner at which the edge ends.</param>
internal readonly record struct FieldTerm(TermKind Kind, int End, double Scale, int From, int To);

/// <summary>Where a triangle's part goes. From the far side of an edge, the two ends change places.</summary>
internal readonly record struct PartLink(int FieldTerm, bool Swaps);

/// <summary>
/// What all loads share: how the dissipation of a stream function on a mesh is a sum of terms. The function is continuous
/// and is zero on the far boundary, so every one is an incompressible flow that may slip on any edge.
/// </summary>
internal sealed class FieldLayout
{
    // The rates at which a typical triangle shears and a typical edge slips or opens, when the footing moves at unit speed.
    private const double TypicalStrain = 0.2;
    private const double TypicalSlip = 0.2;
    private const double TypicalGap = 0.003;

    private const int Values = StreamTriangle.Values;
    private const int Parts = StreamTriangle.Parts;

    // The footing's w, u and ω are the first unknowns, and then the constant in ψ under a bonded base.
    private const int Constant = 3;

    private readonly List<FieldTerm> terms = [];
    private readonly List<int> slots = [];

    public FieldLayout(Mesh mesh, Ground ground)
    {
        (Mesh, Ground) = (mesh, ground);
        int triangles = mesh.Triangles.Length;
        (Unknowns, OnBase, Links) = (new int[triangles * Values], new int[triangles], new PartLink[triangles * Parts]);
        Dictionary<(int, int), int> sides = Enumerable.Range(0, 3 * triangles).ToDictionary(EndsOf);
        int[] opposite = Opposite = [.. Enumerable.Range(0, 3 * triangles).Select(
            side => sides.GetValueOrDefault((EndsOf(side).To, EndsOf(side).From), -1))];
        Count = Number(opposite);
        Array.Fill(Links, new(-1, false));
        for (int triangle = 0; triangle < triangles; triangle++)
        {
            AddTerms(triangle, opposite);
        }

        Terms = [.. terms];
        TermEnds = Array.ConvertAll(Terms, term => term.End);
        Pattern = new(Count, ground.Tension ? Constant + 1 : Constant, TermEnds, [.. slots]);
        Slots = [.. slots.Select(unknown => Pattern.Place[unknown])];
        Unknowns = Array.ConvertAll(Unknowns, unknown => unknown < 0 ? -1 : Pattern.Place[unknown]);
        Targets = [.. from part in Enumerable.Range(0, Links.Length)
                      from value in Enumerable.Range(0, Values)
                      select SlotOf(Links[part].FieldTerm, Unknowns[(part / Parts * Values) + value])];
    }

    public Mesh Mesh { get; }

    public Ground Ground { get; }

    /// <summary>How many unknowns there are. In the pattern's order, the last three are ω, u and w.</summary>
    public int Count { get; }

    public FieldTerm[] Terms { get; }

    /// <summary>One past the last slot of each term.</summary>
    public int[] TermEnds { get; }

    /// <summary>For side n of triangle t, at 3·t + n, the same edge as its neighbour has it, or -1 on the boundary.</summary>
    public int[] Opposite { get; }

    /// <summary>The unknown of each slot.</summary>
    public int[] Slots { get; }

    /// <summary>The unknown of each of each triangle's values, or -1 for zero.</summary>
    public int[] Unknowns { get; }

    /// <summary>For each triangle, a bit for each node that lies on the base.</summary>
    public int[] OnBase { get; }

    /// <summary>For each part of each triangle. The term is -1 along the free surface.</summary>
    public PartLink[] Links { get; }

    /// <summary>The slot for each value in each part of each triangle, or -1.</summary>
    public int[] Targets { get; }

    public SparsePattern Pattern { get; }

    public int StartOf(int term) => term == 0 ? 0 : Terms[term - 1].End;

    private int SlotOf(int term, int unknown) =>
        term < 0 ? -1 : Array.IndexOf(Slots, unknown, StartOf(term), Terms[term].End - StartOf(term));

    private (int From, int To) EndsOf(int side) => (Mesh.Triangles[side / 3][side % 3], Mesh.Triangles[side / 3][(side + 1) % 3]);

    private bool IsOnSurface(int side) => Mesh.Points[EndsOf(side).From].Z == 0 && Mesh.Points[EndsOf(side).To].Z == 0;

    private bool IsOnBase(int side) => Mesh.IsOnBase(EndsOf(side).From) && Mesh.IsOnBase(EndsOf(side).To);

    private int Number(int[] opposite)
    {
        int count = Ground.Tension ? Constant + 1 : Constant;
        int?[] corners = new int?[Mesh.Points.Length];
        int?[] middles = new int?[opposite.Length];
        foreach (int side in Enumerable.Range(0, opposite.Length).Where(side => opposite[side] < 0))
        {
            int? given = !IsOnSurface(side) ? -1 : IsOnBase(side) && Ground.Tension ? Constant : null;
            middles[side] = given;
            corners[EndsOf(side).From] ??= given;
            corners[EndsOf(side).To] ??= given;
        }

        for (int side = 0; side < opposite.Length; side++)
        {
            (int triangle, int node) = Math.DivRem(side, 3);
            Unknowns[(triangle * Values) + node] = corners[EndsOf(side).From] ??= count++;
            Unknowns[(triangle * Values) + 3 + node] = middles[Math.Max(side, opposite[side])] ??= count++;
            OnBase[triangle] |= ((Mesh.IsOnBase(EndsOf(side).From) ? 1 : 0) | (IsOnBase(side) ? 8 : 0)) << node;
        }

        for (int triangle = 0; triangle < OnBase.Length; triangle++)
        {
            int[] footing = OnBase[triangle] == 0 ? [-1, -1, -1] : [0, OnBase[triangle] < 8 ? -1 : 1, 2];
            footing.CopyTo(Unknowns, (triangle * Values) + StreamTriangle.Nodes);
        }

        return count;
    }

    private int[] UnknownsOf(int triangle) => Unknowns[(triangle * Values)..((triangle + 1) * Values)];

    private void AddTerms(int triangle, int[] opposite)
    {
        Point[] p = Array.ConvertAll(Mesh.Triangles[triangle], corner => Mesh.Points[corner]);
        double strength = Ground.MeanOver(p[0].Z, p[1].Z, p[2].Z);
        int[] own = UnknownsOf(triangle);
        Links[triangle * Parts] = new(terms.Count, false);
        Add(TermKind.Strain, own, strength / (Math.Sqrt((p[1] - p[0]).Cross(p[2] - p[0]) / 2) * TypicalStrain), (triangle, 0));
        for (int node = 0, side = 3 * triangle; node < 3; node++, side++)
        {
            (Point from, Point to, int other) = (p[node], p[(node + 1) % 3], opposite[side]);
            if (other > side || (IsOnSurface(side) && !IsOnBase(side)))
            {
                continue;
            }

            Links[(triangle * Parts) + 1 + node] = new(terms.Count, false);
            if (other >= 0)
            {
                Links[(other / 3 * Parts) + 1 + (other % 3)] = new(terms.Count, true);
            }

            double weight = (IsOnBase(side) ? strength : Ground.MeanAlong(from.Z, to.Z)) / (2 * (to - from).Length);
            TermKind kind = IsOnBase(side) ? TermKind.BaseSlip : TermKind.Slip;
            Add(kind, other < 0 ? own : [.. own, .. UnknownsOf(other / 3)], weight / TypicalSlip, EndsOf(side));
            if (IsOnBase(side) && !Ground.Tension)
            {
                // A stiff penalty on a gap that is wide open would only slow the search.
                double typical = from.X < 0.5 - (Mesh.Contact * 1.01) ? 1 / Mesh.Contact : TypicalGap;
                Add(TermKind.Gap, [own[node], own[3 + node], own[(node + 1) % 3]], weight / typical, EndsOf(side));
            }
        }
    }

    private void Add(TermKind kind, int[] unknowns, double penalty, (int From, int To) place)
    {
        slots.AddRange(unknowns.Where(unknown => unknown >= 0).Distinct());
        terms.Add(new(kind, slots.Count, Math.Sqrt(penalty), place.From, place.To));
    }
}
