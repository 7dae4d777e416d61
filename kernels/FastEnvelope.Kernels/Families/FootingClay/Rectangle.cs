using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>A rectangular footing in its ground. Its shorter side is 1, and the soil near it has a strength of about 1.</summary>
/// <param name="Footing">All but its plan.</param>
/// <param name="HalfWidth">Its reach along x.</param>
/// <param name="HalfLength">Its reach along y.</param>
internal sealed record Rectangle(Footing Footing, double HalfWidth, double HalfLength)
{
    /// <summary>Whether its soil was given in layers, and so ends on rigid ground.</summary>
    public bool IsLayered { get; init; }

    public double[] Edges => [HalfWidth, HalfLength];

    public double Area => 4 * HalfWidth * HalfLength;

    /// <summary>
    /// The signs that mirror a load in x, in y and in both. A footing that cannot open can also have it reversed.
    /// </summary>
    public SixVector[] Images { get; } =
    [
        .. from sense in Footing.Opens ? [1] : new[] { 1, -1 }
           from x in new[] { 1, -1 }
           from y in new[] { 1, -1 }
           select new SixVector(1, x, y, y, x, x * y) * sense,
    ];

    /// <summary>The gap that grids of fineness 1 can usually meet.</summary>
    public double UsualGap => Roughness + (Footing.Opens ? 0.1 : Footing.Embedment > 0 || IsLayered ? 0.08 : 0.06);

    /// <summary>
    /// By about what share a line under the strength in each cell falls short of it, near the footing. A lower bound must use
    /// such lines. Cells end on the sharpest boundaries, so only a profile with many, such as a cone's, loses anything.
    /// </summary>
    public double Roughness
    {
        get
        {
            const int Cells = 12;
            double depth = Math.Min(Footing.Embedment + 0.5, Footing.Strength.Bottom), cell = depth / Cells;
            return Footing.Strength.Strata.Count(layer => layer.Top < depth) < Cells ? 0
                : (Footing.Strength.Mean(0, depth) / Enumerable.Range(0, Cells).Average(at =>
                    Footing.Strength.LineUnder(at * cell, Math.Min((at + 1) * cell, depth)).At((at + 0.5) * cell))) - 1;
        }
    }

    /// <summary>A first guess at where a mechanism dissipates.</summary>
    public Spread[] Surroundings => [.. Edges.Append(0).Select(edge => Spread.Even(edge + 0.8 + Footing.Embedment))];

    /// <summary>How much of a load's V could go before a base on the surface would tip or slide. It is 0 for any other.</summary>
    public double SparePressure(SixVector load) => !Footing.Opens || Footing.Embedment > 0 ? 0 : load.V - Math.Max(
        Math.Max(Math.Abs(load.My) / HalfWidth, Math.Abs(load.Mx) / HalfLength),
            double.Hypot(load.Hx, load.Hy) / Footing.Friction);

    public Symmetry SymmetryOf(SpatialRay ray) =>
        RectangleSymmetry.Of(component => ray.Scaled[component] != 0 || ray.Held[component] != 0, !Footing.Opens);
}
