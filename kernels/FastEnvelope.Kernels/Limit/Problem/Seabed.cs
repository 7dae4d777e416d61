using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// Level ground whose properties vary with depth alone. Stresses are in excess of the overburden p0, which is the same in all
/// directions. All below the last layer is rigid and rough.
/// </summary>
/// <param name="Strength">The radius of Mohr's circle at yield under p0: su in clay, and c·cos φ + p0·sin φ if drained.</param>
/// <param name="Overburden">Lines that are nowhere over p0, and meet it at the footing's base.</param>
internal sealed record Seabed(Profile Strength, Profile Overburden)
{
    /// <summary>Lines that are nowhere under p0. A mechanism that opens a face works against these.</summary>
    public Profile OverburdenAbove { get => field ?? Overburden; init; }

    /// <summary>sin φ, which is 0 for clay.</summary>
    public double SinFriction { get; init; }

    /// <summary>Its criterion in three dimensions. The searches and the certifiers all take it from here.</summary>
    public Tresca Criterion =>
        SinFriction == 0 ? default : throw new NotSupportedException("Drained soil has a criterion only in plane strain.");
}
