using System.Numerics;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>A group's mechanism in plan, and in two sections through the footing that moves fastest.</summary>
internal sealed class GroupViews(FootingGroup group, SpatialCapacity result, ProvedBounds<SpatialHull> bounds, SpatialRay ray)
    : IMechanismViews
{
    private const int CellsInPlan = 72, CellsInSection = 120;

    public SpatialCapacity Result => result;

    public UnitSystem? Units => group.Units;

    public bool HasFields => Forces.Length > 0;

    public FootingForces[] Forces => field ??= new GroupForces(group).Of(bounds, ray);

    /// <summary>Each footing's lines in plan, in the group's axes.</summary>
    public static IEnumerable<SketchLine> InPlan(GroupFooting placed) =>
        new FootingDrawing(placed.Footing.Scale, default).InPlan()
        .Select(line => line with { Points = Array.ConvertAll(line.Points, point => point + new Complex(placed.X, placed.Y)) });

    public (string Title, string Across, string Down, Sketch Sketch)[] Views()
    {
        GroupFlow flow = new((GroupMechanism)bounds.Outer.Meet(ray).Cut.Source.Field!, group.Scale.Length);
        (double X, double Y)[] hull = GroupDivision.HullOf(group.Footings);
        (double widest, double deepest) = (group.Bodies.Max(body => body.Breadth), group.Bodies.Max(body => body.Embedment));
        double margin = Math.Max(flow.Reach, 0.3 * widest);
        (double From, double To) Span(int axis) =>
            (hull.Min(at => PlanOutline.Along(axis, at)) - margin, hull.Max(at => PlanOutline.Along(axis, at)) + margin);

        Sketch plan = Cells(Span(0), Span(1), CellsInPlan, at => flow.At(at.Real, at.Imaginary, deepest + (0.03 * widest)), 0, 1);
        foreach ((GroupFooting placed, string role) in group.Footings.Zip(FootingForces.Roles(Forces, group)))
        {
            plan.Lines.AddRange(InPlan(placed).Select(line => line.Name == "foundation" ? line with { Name = role } : line));
        }

        GroupFooting fastest = group.Footings.Zip(Forces)
            .MaxBy(own => own.Second.Load.ToVector().Dot(own.Second.Velocity.ToVector())).First;
        return [("Plan, just below the footings", "x", "y", plan), Section(0, "x", "y", fastest.Y),
            Section(1, "y", "x", fastest.X)];

        (string, string, string, Sketch) Section(int axis, string along, string across, double level)
        {
            Sketch sketch = Cells(
                Span(axis), (0, Math.Max(flow.Depth, deepest + (0.3 * widest))), CellsInSection,
                at => axis == 0 ? flow.At(at.Real, level, at.Imaginary) : flow.At(level, at.Real, at.Imaginary), axis, 2);
            sketch.Lines.Add(new("surface", [Span(axis).From, Span(axis).To], 1));
            sketch.Lines.AddRange(group.Footings.SelectMany(placed => InSection(placed, axis, level)));
            return (Invariant($"Section at {across} = {level:G4}, square to the seabed"), along, "depth", sketch);
        }
    }

    /// <summary>The base of a footing that a section cuts, with its outer skirts or sides.</summary>
    private static IEnumerable<SketchLine> InSection(GroupFooting placed, int axis, double level)
    {
        Complex down = new(0, placed.Footing.Embedment);
        foreach (double[] ends in FootingDrawing.Crossings(new([GroupDivision.RingsOf(placed)[0]]), axis, level).Chunk(2))
        {
            Complex[] outline = [ends[0] + down, ends[0], ends[1], ends[1] + down, ends[0] + down];
            yield return new("foundation", placed.Footing.Plug == Plug.Rigid ? outline : outline[..^1], 5);
        }
    }

    /// <summary>Even cells over a plane of two axes.</summary>
    private static Sketch Cells(
        (double From, double To) first, (double From, double To) second, int count, Func<Complex, double[]> velocityAt,
        int across, int down)
    {
        double step = Math.Max(first.To - first.From, second.To - second.From) / count;
        IEnumerable<double> Middles((double From, double To) span) =>
            Enumerable.Range(0, (int)Math.Ceiling((span.To - span.From) / step)).Select(at => span.From + ((at + 0.5) * step));
        Complex[] middles = [.. Middles(first).SelectMany(_ => Middles(second), (x, y) => new Complex(x, y))];
        return Sketch.OfCells(middles, Array.ConvertAll(middles, at => velocityAt(at)), step, across, down);
    }
}
