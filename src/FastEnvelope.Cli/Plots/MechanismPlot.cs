using System.Numerics;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Plots;

/// <summary>The governing mechanism in the soil, with arrows for the motion of the foundation.</summary>
internal sealed class MechanismPlot
{
    private readonly Chart chart;
    private readonly Capacity result;

    public MechanismPlot(Envelope envelope, Capacity result)
    {
        this.result = result;
        string load = string.Join(
            ", ", new[] { result.AtFailure.V, result.AtFailure.H, result.AtFailure.M }.Select(TerminalTable.Round));
        chart = new(
            $"{result.Mechanism}: factor {TerminalTable.Round(result.Factor)} ({Names.Of(result.Kind)})",
            $"V, H, M at failure: {load}{(envelope.Foundation.Units is UnitSystem units ? $", in {units}" : "")}",
            "x", "depth", downward: true)
        {
            Height = 460,
        };
        chart.KeepShape();
        switch (envelope.Foundation)
        {
            case StripOnClay strip:
                IReadOnlyList<FieldTriangle>? field = envelope.Field(result);
                Footing(strip.Width, StripMechanisms.ClosedForm.Contains(result.Mechanism)
                    ? Outlines.OfStrip(strip.Width, result)
                    : []);
                Flow(field ?? [], strip.Width);
                foreach (ClayLayer layer in strip.Soil.Layers.Where(layer => layer.Bottom < strip.Width))
                {
                    chart.AddLine(
                        "layers", [(-strip.Width, layer.Bottom), (strip.Width, layer.Bottom)], dashed: true, thickness: 1);
                }

                break;
            case RectangleOnClay rectangle:
                Footing(rectangle.Width, Outlines.OfStrip(rectangle.Width, result));
                break;
            case ThinLayer layer:
                Footing(layer.Width, Outlines.OfStrip(layer.Width, result));
                chart.AddLine("hard stratum", [(-layer.Width, layer.Thickness), (layer.Width, layer.Thickness)], dashed: true);
                break;
            case DrainedStrip strip:
                Footing(strip.Width, result.Parameters.Count == 3 ? Outlines.OfDrained(strip, result) : []);
                break;
            case LateralPile pile:
                Pile(pile);
                break;
            case FoundationSystem or ElementFoundation:
                Structure((envelope.Foundation as FoundationSystem)?.Elements ?? [new(envelope.Foundation)]);
                break;
            default:
                throw new UsageException("This type of problem is a formula, and has no mechanism in the soil to draw.");
        }
    }

    public void Write(TextWriter output) => chart.Write(output);

    private void Zones(IEnumerable<Complex[]> zones)
    {
        foreach (Complex[] zone in zones)
        {
            (double, double)[] outline = [.. zone.Append(zone[0]).Select(point => (point.Real, point.Imaginary))];
            chart.AddShade(outline, 0.18);
            chart.AddLine("slip lines", outline, thickness: 1.4);
        }
    }

    /// <summary>
    /// An optimised field, shaded by speed. Arrows are spaced out, since triangles crowd at the footing's edges.
    /// </summary>
    private void Flow(IReadOnlyList<FieldTriangle> field, double width)
    {
        var cells = field.Select(triangle => new[] { triangle.A, triangle.B, triangle.C }).Select(corners => (
            Corners: corners,
            Middle: new Complex(corners.Average(at => at.X), corners.Average(at => at.Depth)),
            Speed: new Complex(corners.Average(at => at.U), corners.Average(at => at.W)))).ToList();
        double fastest = cells.Select(cell => cell.Speed.Magnitude).Order().ElementAtOrDefault(cells.Count * 9 / 10);
        cells.RemoveAll(cell => !(cell.Speed.Magnitude > 0.05 * fastest));
        cells.ForEach(cell => chart.AddShade(
            cell.Corners.Select(at => (at.X, at.Depth)), 0.1 + (0.7 * Math.Min(cell.Speed.Magnitude / fastest, 1))));
        foreach ((_, Complex at, Complex speed) in cells.Where(cell => cell.Speed.Magnitude > 0.15 * fastest)
            .DistinctBy(cell => (Math.Round(cell.Middle.Real * 16 / width), Math.Round(cell.Middle.Imaginary * 16 / width))))
        {
            Complex tip = at + (speed * (0.045 * width / speed.Magnitude));
            chart.AddArrow((at.Real, at.Imaginary), (tip.Real, tip.Imaginary), isSlight: true);
        }

        cells.ForEach(cell => chart.Include(cell.Middle.Real, cell.Middle.Imaginary));
    }

    private void Footing(double width, IEnumerable<Complex[]> zones)
    {
        Zones(zones);
        chart.AddLine("surface", [(-0.8 * width, 0), (0.8 * width, 0)], thickness: 1);
        chart.AddLine("foundation", [(-width / 2, 0), (width / 2, 0)], thickness: 6);
        Arrows([.. Enumerable.Range(-2, 5).Select(i => new Complex(i * width / 4, 0))], 0.15 * width, 0);
    }

    private void Pile(LateralPile pile)
    {
        double height = pile.Options.LoadHeight;
        bool hasLowerHinge = result.Mechanism!.Name == (pile.Options.Head == PileHead.Free ? "one-hinge" : "two-hinge");
        double moving = hasLowerHinge ? result.Parameters[result.Parameters.Count - 1] : pile.Length;
        Zones(Outlines.OfPile(pile, result));
        chart.AddLine("surface", [(-pile.Length / 3, 0), (pile.Length / 3, 0)], thickness: 1);
        chart.AddLine("foundation", [(0, -Math.Max(height, 0)), (0, pile.Length)], thickness: 6);

        // A fixed head's own velocity has no rotation, so the pile's comes from its centre.
        double centre = result.Mechanism.ParameterNames.Contains("centreDepth")
            ? result.Parameters[result.Parameters.Count - 1]
            : double.NaN;
        Velocity motion = pile.Options.Head == PileHead.Fixed && double.IsFinite(centre)
            ? new(0, result.Velocity.U * (centre + height), result.Velocity.U)
            : result.Velocity;
        Arrows([.. Enumerable.Range(0, 7).Select(i => new Complex(0, moving * i / 6))], 0.12 * pile.Length, -height, motion);
        if (hasLowerHinge)
        {
            chart.AddMarks("hinge", [(0, moving)], isBad: true);
        }
    }

    private void Structure(IReadOnlyList<Element> elements)
    {
        (double left, double right) = (Math.Min(elements.Min(element => element.X), 0),
            Math.Max(elements.Max(element => element.X), 0));
        double size = right > left ? right - left : 1;
        chart.AddLine("structure", [(left, 0), (left, -size / 5), (right, -size / 5), (right, 0)], thickness: 4);
        foreach (Element element in elements)
        {
            double length = element.Foundation is BendingPile or AnchorPile or SuctionCaisson ? size / 3 : 0;
            chart.AddLine("elements", length > 0
                ? [(element.X, 0),
                    (element.X + (length * double.TanPi(element.Batter / 180) * double.CosPi(element.BatterDirection / 180)),
                        length)]
                : [(element.X - (size / 14), 0), (element.X + (size / 14), 0)], thickness: 5);
        }

        Arrows([.. elements.Select(element => new Complex(element.X, 0)).Distinct()], size / 6, 0);
        if (result.Velocity.CentreOfRotation() is (double x, double depth) && double.Hypot(x, depth) < 3 * size)
        {
            chart.AddMarks("centre of rotation", [(x, depth)], isBad: true);
        }
    }

    private void Arrows(Complex[] points, double longest, double reference, Velocity? given = null)
    {
        Velocity motion = given ?? result.Velocity;
        Complex[] speeds = Array.ConvertAll(points,
            at => new Complex(motion.U - (motion.Omega * (at.Imaginary - reference)), motion.W + (motion.Omega * at.Real)));
        double fastest = speeds.Max(speed => speed.Magnitude);
        foreach ((Complex at, Complex speed) in points.Zip(speeds).Where(pair => pair.Second.Magnitude > 0.1 * fastest))
        {
            Complex tip = at + (speed * (longest / fastest));
            chart.AddArrow((at.Real, at.Imaginary), (tip.Real, tip.Imaginary));
            chart.Include(tip.Real, tip.Imaginary);
        }
    }
}
