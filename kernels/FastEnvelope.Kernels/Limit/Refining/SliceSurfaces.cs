using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Polytopes;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>The two surfaces in which a slice meets what has been proved. Its centre must be proved to be carried.</summary>
internal sealed class SliceSurfaces(ProvedBounds<SpatialHull> bounds, Slice slice)
{
    private const int MostRounds = 40;

    // An inner surface may stand outside the hull by this rounding, which is far less than the certifiers' allowance.
    private const double Exact = 1 + 1e-8;

    // One that is this close is shrunk to fit, which saves most of its facets. A base that lifts must keep the origin on its
    // surface.
    private const double Close = 1.001;

    public SlicePolytope Outer() =>
        new(bounds.Outer.Cuts.Select((cut, number) => slice.SideOf(cut.Motion, cut.Dissipation, number)));

    /// <summary>
    /// The hull's facets that the slice crosses. Each corner that lies outside the hull brings in the facet that cuts it off.
    /// Once every corner is proved, all of the polytope is. If the rounds run out first, it is shrunk to fit.
    /// </summary>
    public SlicePolytope Inner(bool lifts)
    {
        (List<Side> sides, double fit) = ([], lifts ? Exact : Close);
        foreach (Vhm axis in SlicePolytope.Axes)
        {
            Bracket[] ends = Array.ConvertAll(SlicePolytope.Senses, sign => bounds.BracketOf(RayTo(axis * sign)));
            bool isFlat = ends.Any(end => !(end.Lower > 1e-6 * end.Upper));
            sides.AddRange(SlicePolytope.Senses.Zip(ends, (sign, end) => new Side(axis * sign, isFlat ? 0 : 3 * end.Upper, -1)));
        }

        for (int round = 0; ; round++)
        {
            SlicePolytope inner = new(sides);
            InnerMeeting[] meetings = Array.ConvertAll(inner.Corners, corner => bounds.Hull.Meet(RayTo(corner), 1));
            double least = meetings.Min(meeting => meeting.Factor);
            if (least * fit >= 1 || round == MostRounds)
            {
                return least * Exact >= 1
                    ? inner
                    : new(inner.Sides.Select(side => side with { Room = side.Room * Math.Max(least, 1e-9) }));
            }

            sides = [.. inner.Sides, .. meetings.Where(meeting => meeting.Factor * fit < 1)
                .Select(meeting => slice.SideOf(meeting.Pole, 1, -1))
                .DistinctBy(side => Rounded(side.Normal * inner.Scale * (1 / side.Room)))];
        }

        static (double, double, double) Rounded(Vhm pole) =>
            (Math.Round(pole.V, 5), Math.Round(pole.H, 5), Math.Round(pole.M, 5));
    }

    /// <summary>The widest gap along any ray from the centre, which is at a corner of the outer surface.</summary>
    public double WidestGap(SlicePolytope outer) => outer.Corners.Max(GapAt);

    /// <summary>The ray from the centre that reaches a point at a factor of 1.</summary>
    public SpatialRay RayTo(Vhm point) => new(slice.Towards(point), slice.Centre);

    public double GapAt(Vhm corner) => (1 / bounds.Hull.Meet(RayTo(corner), 1).Factor) - 1;
}
