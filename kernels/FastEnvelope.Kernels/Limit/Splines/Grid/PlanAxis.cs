using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Lays out one axis of a grid in plan, with a node on each of the footing's lines.</summary>
/// <param name="footing">The footing.</param>
/// <param name="axis">x or y.</param>
/// <param name="finest">About the size of the cells beside a long outer edge.</param>
/// <param name="grading">How the cells are shared out over half of the axis.</param>
internal sealed class PlanAxis(Footing footing, int axis, double finest, Grading grading)
{
    // The soil strains less beside a hole's edge and an inner skirt, so these count for this share of their length.
    private const double InnerEdgeShare = 0.12;

    // An edge counts as lying on a line if it is this near to it.
    private const double Near = 2e-3;

    // Beside a step of an oblique edge, the cells are about this multiple of the step.
    private const double StepMultiple = 1.5, EndMultiple = 1;

    private readonly double[] lines = footing.Plan.IsRound ? [-Circle.Radius, Circle.Radius] : footing.LinesAlong(axis);

    /// <param name="end">How far it reaches on each side.</param>
    /// <param name="spread">Where a mechanism dissipates, by the distance from the middle.</param>
    /// <param name="sharpEvery">Under the footing, one joint in so many is sharp. With 0, none is.</param>
    public GridAxis Reaching(double end, Spread spread, int sharpEvery)
    {
        Landmark[] marks = [.. lines.Select((place, line) => new Landmark(place, JointOn(line), FinestBeside(line)))];
        bool isMirrored = footing.Plan.IsMirrored(axis);
        (double At, Joint Joint)[] nodes = isMirrored
            ? grading.Nodes(
                [.. lines.Contains(0) ? [] : new Landmark[] { new(0, Joint.Smooth) }, .. marks.Where(mark => mark.At >= 0),
                    new(end, Joint.Smooth)],
                spread)
            : (grading with { Following = 2 * grading.Following })
                .Nodes([new(-end, Joint.Smooth), .. marks, new(end, Joint.Smooth)], spread.OnBothSides());
        for (int at = 0, last = 0; sharpEvery > 0 && at < nodes.Length; at++)
        {
            // The count starts again at each of the footing's lines, and every stretch between two of them gets a sharp joint.
            bool isLastChance = at + 1 < nodes.Length && nodes[at + 1].Joint != Joint.Smooth && nodes[last].Joint == Joint.Face;
            bool isUnder = nodes[at].At > lines[0] && nodes[at].At < lines[^1];
            if (nodes[at].Joint == Joint.Smooth && isUnder && ((at - last) % sharpEvery == 0 || isLastChance))
            {
                nodes[at].Joint = Joint.Sharp;
            }

            last = nodes[at].Joint == Joint.Smooth ? last : at;
        }

        nodes = isMirrored ? [.. nodes.Skip(1).Reverse().Select(node => (-node.At, node.Joint)), .. nodes] : nodes;
        return new(Array.ConvertAll(nodes, node => node.At), Array.ConvertAll(nodes, node => node.Joint), lines.Max(Math.Abs))
        {
            Lines = lines,
            IsMirrored = isMirrored,
        };
    }

    private Joint JointOn(int line) =>
        (footing.Plan.IsRound ? footing.Embedment > 0 : footing.HasSideOn(axis, line)) ? Joint.Face : Joint.Sharp;

    /// <summary>The error beside an edge goes as its length, so a short one can have larger cells.</summary>
    private double FinestBeside(int line)
    {
        if (footing.Plan.Outline is not PlanOutline outline)
        {
            return finest;
        }

        bool IsOnLine((double X, double Y) place) => Math.Abs(PlanOutline.Along(axis, place) - lines[line]) < Near;
        double length = outline.Rings.Select((ring, at) => (at < outline.Parts ? 1 : InnerEdgeShare) * PlanOutline.EdgesOf(ring)
            .Where(edge => IsOnLine(edge.From) && IsOnLine(edge.To)).Sum(PlanOutline.LengthOf)).Sum()
            + (footing.Plan.InnerSkirts[axis].Contains(lines[line]) ? InnerEdgeShare : 0);
        double step =
            Math.Max(line > 0 ? lines[line] - lines[line - 1] : 0, line + 1 < lines.Length ? lines[line + 1] - lines[line] : 0);
        bool isEnd = line == 0 || line + 1 == lines.Length;
        return Math.Min(
            finest / Math.Sqrt(Math.Min(length, 1)),
            footing.Plan.Fit == PlanFit.Exact
                ? double.PositiveInfinity : (isEnd ? EndMultiple : StepMultiple) * step * grading.PerFold);
    }
}
