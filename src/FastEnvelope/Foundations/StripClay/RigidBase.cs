using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Limit.Proofs;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// Tells which of a strip's mechanisms reach the bottom of its layers. The ground below is taken as rigid, so those are too
/// strong if the table merely stops there.
/// </summary>
/// <param name="soil">The ground.</param>
/// <param name="width">The strip's.</param>
/// <param name="tip">The depth of its skirts, in widths.</param>
internal sealed class RigidBase(Ground soil, double width, double tip)
{
    // A mechanism reaches the base if it goes below this share of its depth, and a field if soil there has this share of its
    // speed.
    private const double Near = 0.85;
    private const double Moving = 0.05;

    // A field that is not known is taken to reach this many widths down.
    private const double UsualReach = 1;

    private readonly double bottom = soil.Bedrock ? double.PositiveInfinity : soil.Bottom / width;

    private readonly string warning =
        Invariant($"{ResultWarnings.ReachesBottom}, at a depth of {soil.Bottom}, ")
        + "where the ground is taken as rigid. Unless it is, extend the layers: this capacity is too high.";

    /// <summary>For a strip whose governing mechanism is not known, as in a system.</summary>
    public string? Warning => bottom < tip + UsualReach ? warning : null;

    public string? WarningOf(Cut cut) => cut.Source switch
    {
        _ when double.IsInfinity(bottom) => null,
        { Kind: CutKind.AdaptiveMesh, Second: double depth } => depth / width > tip + (Near * (bottom - tip)) ? warning : null,
        { Kind: CutKind.Formula } => Reaches(cut.Source) ? warning : null,
        { Field: LinearFlow field } => Reaches(field) ? warning : null,
        { Kind: CutKind.MovingMesh } => Warning,
        _ => null,
    };

    private bool Reaches(LinearFlow field)
    {
        double speed = Math.Abs(field.Motion.V) + Math.Abs(field.Motion.H) + (Math.Abs(field.Motion.M) / 2);
        return field.Triangles.SelectMany(corners => corners)
            .Any(corner => corner.Place.Z > Near * bottom && corner.Velocity.Length > Moving * speed);
    }

    /// <summary>A mechanism that does not fit in a thinner layer has no finite dissipation there.</summary>
    private bool Reaches(CutSource source) => double.IsInfinity(
        new LayeredMechanisms(new([new(0, Near * bottom, 1, 0)], 1, true)).MotionOf(
            source.Formula, StripFamily.Mechanisms[source.Formula]
                .FromCaller(source.First, source.Second, source.Third, width))
            .Dissipation.Value);
}
