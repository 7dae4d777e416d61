using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>
/// Takes a group's loads to the kernels' terms. There the axes lie in the seabed at the group's origin, the unit of length is
/// about its reach, and the unit of force is the sum of its footings' areas times their strengths.
/// </summary>
internal sealed class GroupScale : LoadScale
{
    public GroupScale(IReadOnlyList<GroupFooting> footings)
    {
        Slope slope = footings[0].Footing.Slope;
        Frame = new(slope.Angle / 180, slope.Direction / 180, 0, default);
        Length = footings.Max(placed => double.Hypot(placed.X, placed.Y) + placed.Footing.Body.Breadth);
        Strength = footings.Select(placed => placed.Footing.Scale).Sum(own => own.Shape.Area * own.Unit.V) / (Length * Length);
        SixVector atRest = footings.Aggregate(default(SixVector), (sum, placed) =>
            sum + PlaceOf(placed.Footing.Scale, (placed.X, placed.Y)).LoadToGroup(placed.Footing.Scale.Displaced));
        Displaced = atRest.Each(part => Math.Abs(part) > 1e-14 * atRest.Largest ? part : 0);
    }

    /// <summary>The placement of a footing whose own origin lies at some place, in the caller's units.</summary>
    public Placement PlaceOf(FootingScale own, (double X, double Y) place)
    {
        var turn = Turn.OfHalfTurns(own.Angle);
        double x = place.X + (turn.Cosine * own.Middle.X) - (turn.Sine * own.Middle.Y);
        double y = place.Y + (turn.Sine * own.Middle.X) + (turn.Cosine * own.Middle.Y);
        return new((x / Length, y / Length), turn, own.Length / Length, own.Unit.V / Unit.V);
    }
}
