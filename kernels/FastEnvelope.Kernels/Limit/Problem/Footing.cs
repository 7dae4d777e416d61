using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>What fills a cell, or what the soil in a cell meets at one of its faces.</summary>
internal enum Material
{
    Soil,
    Water,

    /// <summary>The inside of a solid footing.</summary>
    Solid,
    Base,
    OuterSide,
    InnerSide,
}

/// <summary>A cell between a footing's lines, by its band along each axis. Band 0 in depth is the water.</summary>
internal readonly record struct Cell(int X, int Y, int Z)
{
    /// <summary>The cell that lies so many bands before it along an axis.</summary>
    public Cell Back(int axis, int bands) =>
        new(X - (axis == Direction.X ? bands : 0), Y - (axis == Direction.Y ? bands : 0), Z - (axis == Direction.Z ? bands : 0));
}

/// <summary>
/// A rigid footing in its ground, as cells and the faces between them. Lengths are in its least width, and z is the depth.
/// </summary>
/// <param name="Seabed">The ground.</param>
/// <param name="Plan">The cells that it covers.</param>
internal sealed record Footing(Seabed Seabed, PlanCells Plan)
{
    public double Embedment { get; init; }

    /// <summary>Whether it is a solid block. If not, it has skirts of no thickness round soil that can fail too.</summary>
    public bool IsSolid { get; init; }

    /// <summary>The share of su on the base. A face on drained soil goes by that soil's layer instead.</summary>
    public double Adhesion { get; init; } = 1;

    public double SideAdhesion { get; init; } = 1;

    /// <summary>Whether the base and the outer sides can part from the soil.</summary>
    public bool Opens { get; init; }

    public double Friction { get; init; } = double.PositiveInfinity;

    public Profile Strength => Seabed.Strength;

    public Profile Overburden => Seabed.Overburden;

    public bool HasSkirts => Embedment > 0 && !IsSolid;

    public double BaseDepth => IsSolid ? Embedment : 0;

    /// <summary>The soil that its base bears on.</summary>
    public DrainedStratum UnderBase => Seabed.Below(BaseDepth);

    /// <summary>The places along an axis at which its cells meet.</summary>
    public double[] LinesAlong(int axis) => axis != Direction.Z ? Plan.LinesAlong(axis) : Embedment > 0 ? [0, Embedment] : [0];

    /// <summary>The band in which a place lies. One on a line belongs to the band after it.</summary>
    public int BandAt(int axis, double place) => LinesAlong(axis).Count(line => line <= place);

    public Cell CellAt(double x, double y, double z) => new(
        BandAt(Direction.X, Plan.IsRound ? double.Hypot(x, y) : x), BandAt(Direction.Y, y), BandAt(Direction.Z, z));

    public Material In(Cell cell) =>
        cell.Z == 0 ? Material.Water
        : IsSolid && IsAboveTip(cell) && Plan.Covers(cell.X, cell.Y) ? Material.Solid
        : Material.Soil;

    /// <summary>
    /// What the soil in a cell meets on its way to a neighbouring cell, or to itself. A cell with no soil gives what fills it.
    /// </summary>
    public Material Between(Cell cell, Cell beyond)
    {
        if (In(cell) != Material.Soil)
        {
            return In(cell);
        }

        bool isCovered = Plan.Covers(cell.X, cell.Y);
        if (beyond.Z != cell.Z)
        {
            return isCovered && In(beyond) != Material.Soil ? Material.Base : In(beyond);
        }

        bool meetsSide = IsAboveTip(cell) && isCovered != Plan.Covers(beyond.X, beyond.Y);
        return !meetsSide ? Material.Soil : isCovered ? Material.InnerSide : Material.OuterSide;
    }

    public static bool IsFace(Material material) => material is Material.Base or Material.OuterSide or Material.InnerSide;

    /// <summary>The share of the soil's strength that a material has.</summary>
    public double ShareOf(Material material) => material switch
    {
        Material.Soil => 1,
        Material.Base => Adhesion,
        Material.OuterSide or Material.InnerSide => SideAdhesion,
        _ => 0,
    };

    public bool CanOpen(Material material) => Opens && material is Material.Base or Material.OuterSide;

    public double FrictionOn(Material material) => material == Material.Base ? Friction : double.PositiveInfinity;

    private bool IsAboveTip(Cell cell) => Embedment > 0 && cell.Z == 1;
}
