using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>The box that a <see cref="FanMesh"/> fills. Lengths are in units of the contact.</summary>
/// <param name="Reach">How far it extends beyond each end of the contact.</param>
/// <param name="Depth">Its depth.</param>
/// <param name="Contact">The share of the base, from its right edge, that bears. A power of two scales depths exactly.</param>
internal readonly record struct MeshPlan(double Reach, double Depth, double Contact = 1)
{
    private static readonly double[] Contacts = [0.5, 0.25, 0.0625];

    /// <summary>Boxes that may suit a soil, from the smallest.</summary>
    public static MeshPlan[] Whole(Ground ground)
    {
        double usual = Usual(ground, 1);
        double[] depths =
            ground.Bottom > 1e60 ? [usual / 1.6, usual] : [Math.Min(ground.Bottom / 2, 0.1), 0.2, 0.4, 0.7, 1.3, 2.4];
        return [.. depths.Select(depth => Within(ground.Bottom, depth)).Distinct()
            .Select(depth => new MeshPlan(1.35 * depth, depth))];
    }

    /// <summary>Boxes under a base that has partly lifted.</summary>
    public static MeshPlan[] Lifted(Ground ground) =>
    [
        .. from contact in ground.Tension ? [] : Contacts
           let depth = Within(ground.Bottom / contact, Usual(ground, contact))
           select new MeshPlan(Math.Min(1.35 * depth, 0.8), depth, contact),
    ];

    /// <summary>Strength that rises with depth keeps a mechanism shallow.</summary>
    private static double Usual(Ground ground, double contact)
    {
        Stratum top = ground.Strata[0];
        return 0.7 * Math.Max(Math.Pow(top.Value / (top.Value + (Math.Max(top.Gradient, 0) * contact / 2)), 0.4), 0.12);
    }

    private static double Within(double bottom, double depth) => depth > 0.8 * bottom ? bottom : depth;
}
