using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>
/// The shear that holds a slope up. The axes are turned with the seabed, so a part of the soil's weight acts down the slope. On
/// each plane below it, the ground above then drags on the ground beneath with τ = p0·tan β. With tension positive and z the
/// depth, the stress at rest has σxz = −τ·AlongX and σyz = −τ·AlongY, beside the pressure p0 in all directions.
/// </summary>
/// <param name="AlongX">The part along x of the direction in which the seabed falls.</param>
/// <param name="AlongY">Its part along y.</param>
/// <param name="Tangent">tan β.</param>
/// <param name="AtMudline">τ under the surcharge alone.</param>
/// <param name="Weight">The part of the unit weight that acts down the slope, in the same strata as the strength.</param>
internal sealed record SlopeShear(double AlongX, double AlongY, double Tangent, double AtMudline, Profile Weight)
{
    public double Along(int axis) => axis == Direction.X ? AlongX : AlongY;

    /// <summary>τ at a depth.</summary>
    public double At(double depth) => AtMudline + (depth > 0 ? Weight.Integral(0, depth, _ => 1) : 0);

    /// <summary>Each stratum of the weight, with τ at its top.</summary>
    public IEnumerable<(Stratum Weight, double Shear)> Strata()
    {
        double shear = AtMudline;
        foreach (Stratum layer in Weight.Strata)
        {
            yield return (layer, shear);
            shear += (layer.Bottom - layer.Top) * (layer.Value + layer.At(layer.Bottom)) / 2;
        }
    }
}
