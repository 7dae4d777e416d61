using System.Numerics;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// A footing's lines to scale, in the caller's units. The plan has the caller's axes. A section runs through the footing's middle
/// along one of its own, and its points are the distance along that plus i times the depth below the origin.
/// </summary>
internal sealed class FootingDrawing(FootingScale scale, Slope slope)
{
    // A section lies this far beside the middle, so that it runs along no edge or skirt.
    private const double Beside = 1e-9;

    private readonly Footing footing = scale.Footing;

    public IEnumerable<SketchLine> InPlan()
    {
        Complex turn = Complex.FromPolarCoordinates(1, Math.PI * scale.Angle), middle = new(scale.Middle.X, scale.Middle.Y);
        Complex Placed((double X, double Y) own) => ((new Complex(own.X, own.Y) * scale.Length) + middle) * turn;
        (double X, double Y)[][] rings = footing.Plan.Outline?.Rings ?? [scale.Shape.Corners];
        IEnumerable<SketchLine> innerSkirts =
            from axis in Enumerable.Range(0, 2)
            let across = footing.LinesAlong(1 - axis)
            from place in footing.Plan.InnerSkirts[axis]
            from band in Enumerable.Range(1, across.Length - 1)
            where footing.HasSide(axis, footing.LinesAlong(axis).IndexOf(place), band)
            select new SketchLine(
                "inner skirt",
                [.. across[(band - 1)..(band + 1)].Select(end => Placed(axis == Direction.X ? (place, end) : (end, place)))],
                2, IsDashed: true);
        return rings.Select((ring, at) =>
            new SketchLine(at < (footing.Plan.Outline?.Parts ?? 1) ? "foundation" : "hole",
                [.. ring.Append(ring[0]).Select(Placed)], 3))
            .Concat(innerSkirts);
    }

    /// <summary>The turn that lays a section's seabed at the angle which it has along an axis.</summary>
    public Complex Dip(int axis) => Complex.FromPolarCoordinates(
        1, Math.Asin(slope.Sine * double.CosPi((slope.Direction / 180) - scale.Angle - (axis / 2.0))));

    /// <summary>Where the footing's middle lies in that section.</summary>
    public Complex SectionOrigin(int axis) => PlanOutline.Along(axis, scale.Middle) * Dip(axis);

    public string SectionTitle(int axis, string across)
    {
        // Adding zero takes the sign from a place that has been rounded to −0.
        double place = (Math.Round(PlanOutline.Along(1 - axis, scale.Middle) / scale.Length, 9) * scale.Length) + 0;
        return Invariant($"Section at {across} = {place:G4}")
            + (scale.Angle == 0 ? "" : Invariant($", in axes turned by {180 * scale.Angle:G4}°"));
    }

    public IEnumerable<SketchLine> InSection(int axis)
    {
        Complex Placed(double along, double depth) =>
            SectionOrigin(axis) + (new Complex(along, depth) * scale.Length * Dip(axis));
        (double reach, double tip) = (axis == Direction.X ? scale.Shape.HalfWidth : scale.Shape.HalfLength, footing.Embedment);
        yield return new("surface", [Placed(-reach - 0.5, 0), Placed(reach + 0.5, 0)], 1);
        foreach (double[] ends in (footing.Plan.Outline is PlanOutline outline ? Crossings(outline, axis) : [-reach, reach])
            .Chunk(2))
        {
            yield return new("foundation", [Placed(ends[0], 0), Placed(ends[1], 0)], 5);
            if (footing.IsSolid)
            {
                yield return new("foundation", [Placed(ends[0], tip), Placed(ends[1], tip)], 5);
            }
        }

        int band = footing.BandAt(1 - axis, Beside);
        IEnumerable<double> sides = footing.Plan.IsRound ? [-reach, reach]
            : footing.LinesAlong(axis).Where((_, line) => footing.HasSide(axis, line, band));
        foreach (double side in sides.Where(_ => tip > 0))
        {
            yield return new("foundation", [Placed(side, 0), Placed(side, tip)], 5);
        }
    }

    /// <summary>The places at which a section enters and leaves the base, in turn.</summary>
    public static IEnumerable<double> Crossings(PlanOutline outline, int axis, double level = 0) => (
        from edge in outline.Edges
        let start = PlanOutline.Along(1 - axis, edge.From) - level - Beside
        let end = PlanOutline.Along(1 - axis, edge.To) - level - Beside
        where start > 0 != end > 0
        select PlanOutline.Along(axis, RoofFace.Between(edge.From, edge.To, start / (start - end)))).Order();
}
