using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Grid;

/// <summary>What a point of a grid lies in, or on.</summary>
internal enum Material
{
    Soil,

    /// <summary>The water above the mudline, or the inside of a solid footing.</summary>
    Empty,
    Base,
    OuterSide,
    InnerSide,
}

/// <summary>
/// A rigid footing in its ground, apart from its shape in plan. Lengths are in its least width, and z is the depth. A motion is
/// (w, u, v, a, b, t), by which a point moves at (u − t·y − b·z, v + t·x + a·z, w − a·y + b·x). A load is (V, Hx, Hy, Mx, My, T).
/// Stresses are in excess of the overburden, which is the same in all directions, and so matters only to a face that can open.
/// </summary>
/// <param name="Strength">The soil's. All below its last layer is rigid.</param>
/// <param name="Overburden">The vertical effective stress, or lines under it where it is curved. It is exact at the base.</param>
internal sealed record Footing(Profile Strength, Profile Overburden)
{
    public const int Components = 6;

    /// <summary>
    /// Lines that are nowhere under the vertical effective stress. A mechanism that opens a face works against these.
    /// </summary>
    public Profile OverburdenAbove { get => field ?? Overburden; init; }

    public double Embedment { get; init; }

    /// <summary>Whether it is a solid block. If not, it has skirts of no thickness round soil that can fail too.</summary>
    public bool IsSolid { get; init; }

    public double Adhesion { get; init; } = 1;

    public double SideAdhesion { get; init; } = 1;

    /// <summary>Whether the base and the outer sides can part from the soil.</summary>
    public bool Opens { get; init; }

    public double Friction { get; init; } = double.PositiveInfinity;

    public bool HasSkirts => Embedment > 0 && !IsSolid;

    public double BaseDepth => IsSolid ? Embedment : 0;

    /// <summary>
    /// Each motion's velocity along an axis, as its part that is the same at all depths and its part for each unit of depth.
    /// </summary>
    /// <param name="axis">0, 1 or 2, for x, y or z.</param>
    /// <param name="one">
    /// What stands for 1: the number itself, or a basis function's coefficient of it or integral with it.
    /// </param>
    /// <param name="x">What stands for x.</param>
    /// <param name="y">What stands for y.</param>
    public static (double[] Level, double[] Tilt) Motions(int axis, double one, double x, double y) => axis switch
    {
        0 => ([0, one, 0, 0, 0, -y], [0, 0, 0, 0, -one, 0]),
        1 => ([0, 0, one, 0, 0, x], [0, 0, 0, one, 0, 0]),
        _ => ([one, 0, 0, -y, x, 0], new double[Components]),
    };

    public Material MaterialAt(Station x, Station y, Station z)
    {
        bool isUnder = x.IsInside && y.IsInside;
        Spot side = x.IsInside ? y.Spot : y.IsInside ? x.Spot : Spot.Body;
        return z.Spot == Spot.OuterFace ? (isUnder ? Material.Base : IsSolid ? Material.Soil : Material.Empty)
            : !z.IsInside ? Material.Soil
            : side == Spot.OuterFace ? Material.OuterSide
            : side == Spot.InnerFace ? Material.InnerSide
            : isUnder && IsSolid ? Material.Empty
            : Material.Soil;
    }

    /// <summary>The share of the soil's strength that a material has.</summary>
    public double ShareOf(Material material) => material switch
    {
        Material.Soil => 1,
        Material.Base => Adhesion,
        Material.Empty => 0,
        _ => SideAdhesion,
    };

    public bool CanOpen(Material material) => Opens && material is Material.Base or Material.OuterSide;

    public double FrictionOn(Material material) => material == Material.Base ? Friction : double.PositiveInfinity;
}
