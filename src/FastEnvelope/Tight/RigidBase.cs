using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Search;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// Tells which of a strip's mechanisms reach the bottom of its layers. The ground below is taken as rigid, so those are too
/// strong if the table merely stops there.
/// </summary>
/// <param name="strip">The problem.</param>
/// <param name="fields">Its optimised fields by number, or null if they were not saved.</param>
internal sealed class RigidBase(StripOnClay strip, IReadOnlyDictionary<int, FieldTrial>? fields)
{
    // A mechanism reaches the base if it goes below this share of its depth, and a field if soil there has this share of its
    // speed.
    private const double Near = 0.85;
    private const double Moving = 0.05;

    // A field that is not known is taken to reach this many widths down.
    private const double UsualReach = 1;

    private readonly double bottom = strip.Soil.Strength.Bottom / strip.Width;

    private readonly string warning =
        Invariant($"The mechanism reaches the bottom of the layers, at a depth of {strip.Soil.Strength.Bottom}, ")
        + "where the ground is taken as rigid. Unless it is, extend the layers: this capacity is too high.";

    /// <summary>For a strip whose governing mechanism is not known, as in a system.</summary>
    public string? Warning => bottom < UsualReach ? warning : null;

    public string? WarningOf(HalfSpace side) =>
        double.IsInfinity(bottom) ? null
        : side.Mechanism == StripMechanisms.Field && fields is null ? Warning
        : side.Mechanism == StripMechanisms.Field ? Reaches(fields![(int)side.Parameters[0]]) ? warning : null
        : StripMechanisms.ClosedForm.Contains(side.Mechanism) && Reaches(side) ? warning
        : null;

    private bool Reaches(FieldTrial field)
    {
        double speed = Math.Abs(field.Velocity.V) + Math.Abs(field.Velocity.H) + (Math.Abs(field.Velocity.M) / 2);
        return Enumerable.Range(0, field.Layout.Mesh.Triangles.Length).SelectMany(field.Corners)
            .Any(corner => corner.Place.Z > Near * bottom && corner.Velocity.Length > Moving * speed);
    }

    /// <summary>A mechanism that does not fit in a thinner layer has no finite dissipation there.</summary>
    private bool Reaches(HalfSpace side)
    {
        double Parameter(int i) => i < side.Parameters.Count ? side.Parameters[i] / side.Mechanism.UnitOf(i, strip.Width) : 0;
        LayeredMechanisms thinner = new(new([new(0, Near * bottom, 1, 0)], 1, true));
        return double.IsInfinity(
            thinner.Dissipation(side.Mechanism.Number, new Triple(Parameter(0), Parameter(1), Parameter(2))));
    }
}
