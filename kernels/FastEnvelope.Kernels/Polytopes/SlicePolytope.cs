using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Polytopes;

/// <summary>The sums of three loads, added to a load that lies well inside an envelope.</summary>
/// <param name="Axes">Those three.</param>
/// <param name="Centre">That one.</param>
internal sealed record Slice(SixVector[] Axes, SixVector Centre)
{
    /// <summary>The load from the centre to a point.</summary>
    public SixVector Towards(Vhm point) => (Axes[0] * point.V) + (Axes[1] * point.H) + (Axes[2] * point.M);

    /// <summary>The part of the slice in which normal · load is at most a limit.</summary>
    public Side SideOf(SixVector normal, double limit, int source) =>
        new(new(normal.Dot(Axes[0]), normal.Dot(Axes[1]), normal.Dot(Axes[2])), limit - normal.Dot(Centre), source);
}

/// <summary>The points of a slice with Normal · point ≤ Room. The source is the number of its cut, or -1.</summary>
internal readonly record struct Side(Vhm Normal, double Room, int Source);

/// <summary>
/// A polytope about a slice's centre, with no symmetry. It may be flat along an axis, as it is in H under a smooth base.
/// Each axis is scaled by its reach.
/// </summary>
internal sealed class SlicePolytope
{
    // The reaches that stand in for none, and for no end.
    private const double Thin = 1e-40, Unlimited = 1e6;

    /// <param name="sides">Any with no room must be square to a flat axis. Others of that kind are left out.</param>
    public SlicePolytope(IEnumerable<Side> sides)
    {
        Side[] all = [.. sides.Where(side => side.Normal.Size > 0)
            .DistinctBy(side => (side.Normal.V, side.Normal.H, side.Normal.M, side.Room))];
        Side?[] walls = [.. from axis in Axes from sign in Senses select Wall(axis * sign)];
        bool[] isFlat =
            [.. Enumerable.Range(0, 3).Select(axis => walls[2 * axis] is not null && walls[(2 * axis) + 1] is not null)];
        Spanned = new(isFlat[0] ? 0 : 1, isFlat[1] ? 0 : 1, isFlat[2] ? 0 : 1);
        Side[] flat = [.. walls.Where((_, at) => isFlat[at / 2]).OfType<Side>()];
        Side[] open = [.. all.Where(side => side.Room > 0 && (side.Normal * Spanned).Size > 0)];
        Scale = new(Reach(0), Reach(1), Reach(2));
        Vhm[][] facets = Facets.Corners([.. flat.Concat(open).Select(side => PlaneOf(side).Pole)], [new(1, 1, 1)]);
        (Sides, FlatSides) = ([.. flat, .. open.Where((_, at) => facets[flat.Length + at].Length > 0)], flat.Length);
        Corners = [.. facets.SelectMany(corners => corners).Select(corner => corner * Spanned)
            .DistinctBy(at => (Math.Round(at.V, 7), Math.Round(at.H, 7), Math.Round(at.M, 7))).Select(corner => corner * Scale)];

        Side? Wall(Vhm direction) => all.Where(side => side.Room <= 0 && side.Normal.Dot(direction) >= side.Normal.Length)
            .Select(side => (Side?)(side with { Normal = direction, Room = 0 })).FirstOrDefault();

        double Reach(int axis) => isFlat[axis] ? Thin : Senses.Average(sign => open
            .Where(side => side.Normal.Dot(Axes[axis] * sign) > 0)
            .Select(side => side.Room / side.Normal.Dot(Axes[axis] * sign)).Append(Unlimited).Min());
    }

    public static Vhm[] Axes { get; } = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public static int[] Senses { get; } = [1, -1];

    /// <summary>Those that touch it, with the flat ones first.</summary>
    public Side[] Sides { get; }

    public int FlatSides { get; }

    public Vhm[] Corners { get; }

    public Vhm Scale { get; }

    /// <summary>For each axis, 0 if it is flat and otherwise 1.</summary>
    public Vhm Spanned { get; }

    public Plane PlaneOf(Side side)
    {
        Vhm normal = side.Normal * Scale;
        return new(side.Room == 0 ? side.Normal : normal * (1 / side.Room), normal * (1 / normal.Size), side.Room / normal.Size);
    }
}
