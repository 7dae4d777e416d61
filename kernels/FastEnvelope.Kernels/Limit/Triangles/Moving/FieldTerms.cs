using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// The terms of the dissipation, on a mesh whose corners differ from lane to lane. The slip is linear along an edge, so
/// weighting its size at the two ends can only overstate the integral.
/// </summary>
internal sealed unsafe class FieldTerms<T>(FieldLayout layout, LaneMemory<T> memory)
    where T : unmanaged, ILane<T>
{
    private const int Values = StreamTriangle.Values;
    private const int Parts = StreamTriangle.Parts;

    private readonly LanePoint<T>* corners = memory.Points(3);
    private readonly LanePoint<T>* parts = memory.Points(Parts + 3);
    private readonly T* values = memory.Numbers(Values);

    public LanePoint<T>* Points { get; } = memory.Points(layout.Mesh.Points.Length);

    /// <summary>Each slot's coefficients in the two rows of its term.</summary>
    public LanePoint<T>* Slots { get; } = memory.Points(layout.Slots.Length);

    /// <summary>The dissipation for a unit of each row. For a gap, it is the gap itself.</summary>
    public LanePoint<T>* Costs { get; } = memory.Points(layout.Terms.Length);

    /// <summary>The part of a state that is stress: its nearest point within the term's strength.</summary>
    [MethodImpl(Jit.Inline)]
    public static LanePoint<T> Stress(TermKind kind, in LanePoint<T> cost, in LanePoint<T> state) => kind switch
    {
        TermKind.Strain => PlaneTresca.Project(state, cost),
        TermKind.Gap => PlaneContact.Project(state, cost),
        _ => PlaneAdhesion.Project(state, cost),
    };

    /// <summary>Works out the slots and the costs for where the points now lie.</summary>
    [MethodImpl(Jit.Stage)]
    public void Update()
    {
        new Span<LanePoint<T>>(Slots, layout.Slots.Length).Clear();
        for (int triangle = 0; triangle < layout.Mesh.Triangles.Length; triangle++)
        {
            AddTriangle(triangle);
        }

        for (int term = 0; term < layout.Terms.Length; term++)
        {
            Price(term);
        }
    }

    /// <summary>Moves the state, which is strain plus stress, towards the field x, and sums the next right-hand side.</summary>
    [MethodImpl(Jit.Stage)]
    public void Advance(T* x, LanePoint<T>* state, T* next, double relaxation)
    {
        fixed (FieldTerm* terms = layout.Terms)
        fixed (int* unknowns = layout.Slots)
        {
            int* unknown = unknowns;
            LanePoint<T>* slot = Slots;
            LanePoint<T>* cost = Costs;
            T rate = relaxation;
            for (FieldTerm* term = terms, last = terms + layout.Terms.Length; term < last; term++, state++, cost++)
            {
                int* end = unknowns + term->End;
                LanePoint<T> strain = Apply(unknown, end, slot, x);
                LanePoint<T> reflected = term->Kind switch
                {
                    TermKind.Strain => PlaneSplitting.Advance<T, PlaneTresca>(ref *state, strain, *cost, rate),
                    TermKind.Gap => PlaneSplitting.Advance<T, PlaneContact>(ref *state, strain, *cost, rate),
                    _ => PlaneSplitting.Advance<T, PlaneAdhesion>(ref *state, strain, *cost, rate),
                };
                for (; unknown < end; unknown++, slot++)
                {
                    T* target = next + *unknown;
                    *target = T.MulAdd(reflected.X, slot->X, T.MulAdd(reflected.Z, slot->Z, *target));
                }
            }
        }
    }

    /// <summary>The dissipation of a field, and the fastest that the footing overtakes the soil under it.</summary>
    [MethodImpl(Jit.Stage)]
    public void Measure(T* x, T* dissipation, T* overlap)
    {
        T sum = 0;
        T least = 0;
        fixed (int* unknowns = layout.Slots)
        {
            int start = 0;
            LanePoint<T>* cost = Costs;
            foreach (FieldTerm term in layout.Terms)
            {
                LanePoint<T> rows = Apply(unknowns + start, unknowns + term.End, Slots + start, x);
                rows = new(rows.X * cost->X, rows.Z * cost->Z);
                start = term.End;
                cost++;
                if (term.Kind == TermKind.Gap)
                {
                    least = T.Min(least, T.Min(rows.X, rows.Z));
                }
                else
                {
                    sum += term.Kind == TermKind.Strain ? PlaneTresca.Dissipation(rows) : PlaneAdhesion.Dissipation(rows);
                }
            }
        }

        *dissipation = sum;
        *overlap = -least;
    }

    [MethodImpl(Jit.Inline)]
    private static LanePoint<T> Apply(int* unknown, int* end, LanePoint<T>* slot, T* x)
    {
        T first = 0;
        T second = 0;
        for (; unknown < end; unknown++, slot++)
        {
            first = T.MulAdd(x[*unknown], slot->X, first);
            second = T.MulAdd(x[*unknown], slot->Z, second);
        }

        return new(first, second);
    }

    [MethodImpl(Jit.Stage)]
    private void AddTriangle(int triangle)
    {
        for (int corner = 0; corner < 3; corner++)
        {
            corners[corner] = Points[layout.Mesh.Triangles[triangle][corner]];
        }

        for (int value = 0; value < Values; value++)
        {
            if (layout.Unknowns[(triangle * Values) + value] < 0)
            {
                continue;
            }

            values[value] = 1;
            StreamTriangle.Deform(corners, values, layout.OnBase[triangle], parts);
            values[value] = 0;
            for (int part = 0, at = triangle * Parts; part < Parts; part++, at++)
            {
                if (layout.Targets[(at * Values) + value] is int slot and >= 0)
                {
                    PartLink link = layout.Links[at];
                    T scale = layout.Terms[link.FieldTerm].Scale;
                    Slots[slot].X += scale * (link.Swaps ? parts[part].Z : parts[part].X);
                    Slots[slot].Z += scale * (link.Swaps ? parts[part].X : parts[part].Z);
                }
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Price(int number)
    {
        (FieldTerm term, Ground ground) = (layout.Terms[number], layout.Ground);
        LanePoint<T>* cost = Costs + number;
        if (term.Kind == TermKind.Gap)
        {
            // The base's own values are what the soil adds to the footing's motion, so their slope is the gap.
            LanePoint<T>* slots = Slots + layout.StartOf(number);
            slots[0] = new(-3 * term.Scale, term.Scale);
            slots[1] = new(4 * term.Scale, -4 * term.Scale);
            slots[2] = new(-term.Scale, 3 * term.Scale);
            cost->X = cost->Z = 1 / (Points[term.To].X - Points[term.From].X);
        }
        else if (term.Kind == TermKind.BaseSlip)
        {
            cost->X = cost->Z = ground.Grip / 2;
        }
        else if (term.Kind == TermKind.Strain)
        {
            int[] at = layout.Mesh.Triangles[term.From];
            cost->X = cost->Z = ground.MeanOver(Points[at[0]].Z, Points[at[1]].Z, Points[at[2]].Z);
        }
        else
        {
            cost->X = ground.Towards(Points[term.To].Z, Points[term.From].Z);
            cost->Z = ground.Towards(Points[term.From].Z, Points[term.To].Z);
        }

        *cost *= 1 / term.Scale;
    }
}
