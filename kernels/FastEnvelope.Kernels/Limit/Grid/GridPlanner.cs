namespace FastEnvelope.Kernels.Limit.Grid;

/// <summary>
/// Lays out the grids for a footing round a mechanism. A fineness of 1 suits the usual gap, and cells are about inversely
/// proportional to it. The constants were chosen for the least gap at a given cost. No bound depends on them for its truth.
/// </summary>
/// <param name="footing">The footing.</param>
/// <param name="edges">Its reach along x and y.</param>
/// <param name="spreads">The mechanism's dissipation along x, y and z.</param>
internal sealed class GridPlanner(Footing footing, double[] edges, Spread[] spreads)
{
    /// <summary>How deep the mechanism goes below the footing, as a share of what it does in uniform clay.</summary>
    private double Scale => Math.Clamp(Beyond(2) / 0.5, footing.Embedment > 0 ? 0.3 : 0.02, 1);

    /// <summary>A velocity's grid ends close to its mechanism, since the soil may slip there.</summary>
    public GridAxis[] ForVelocities(double fineness)
    {
        double finest = 0.014 / Math.Pow(fineness, 1.5);
        Grading inPlan = new(1.1 * fineness, 8.2 * fineness, 0.25);
        return
        [
            .. edges.Select((edge, axis) => InPlan(axis, edge + Reach(axis), finest * Math.Sqrt(Scale), inPlan, false)),
            Down(footing.Embedment + Reach(2), finest * Scale, 10, fineness,
                new(1.1 * fineness, 6.7 * fineness, 0.25)),
        ];

        double Reach(int axis) => Math.Max(1.25 * Beyond(axis), 0.15 * Scale);
    }

    /// <summary>A stress's grid must spread the load until prisms of soil can carry it away.</summary>
    public GridAxis[] ForStresses(double fineness, double[] load)
    {
        double finest = 0.022 / Math.Pow(fineness, 1.5);
        double reach = 1.9 * Math.Pow(fineness, 0.15) * Math.Max(Math.Sqrt(Scale), 1.3 * Enumerable.Range(0, 3).Max(Beyond));
        for (int tries = 0; tries < 30 && !CanCarry(reach); tries++)
        {
            reach *= 1.2;
        }

        Grading inPlan = new(1.55 * fineness, 8.6 * fineness, 0.5);
        return
        [
            .. edges.Select((edge, axis) =>
            InPlan(axis, edge + reach, finest * Math.Sqrt(Math.Max(Scale, 0.3)), inPlan, NeedsPressure)),
            Down(footing.Embedment + reach, finest * 0.33 * Math.Max(Scale, 0.3) * (footing.Embedment > 0 ? 1 : Weakness),
                1.6 * Weakness, fineness,
                new(1.3 * fineness, 5 * fineness, 0.5)),
        ];

        bool CanCarry(double beyond)
        {
            (double x, double y, double depth) = (edges[0] + beyond, edges[1] + beyond, footing.Embedment + beyond);
            double pressure = (Math.Abs(load[0]) + (2 * Math.Abs(load[4]) / x) + (2 * Math.Abs(load[3]) / y)) / (4 * x * y);
            return depth >= footing.Strength.Bottom
                || pressure * 1.5 <= 2 * footing.Strength.Least(depth, footing.Strength.Bottom);
        }
    }

    /// <summary>
    /// Whether the top of the soil is so weak that the base must press on it almost equally in all directions. Only splines
    /// with sharp joints can do that.
    /// </summary>
    private bool NeedsPressure => footing.Strength.Below(footing.BaseDepth) * 10 < footing.Strength.Mean(
        0, Math.Min(footing.Embedment + 0.3, footing.Strength.Bottom));

    /// <summary>Small cells where the soil has almost no strength only make the search for a stress slow.</summary>
    private double Weakness => footing.Strength.Below(0) / footing.Strength.Mean(
        0, Math.Min(footing.Embedment + 0.1, footing.Strength.Bottom)) is var share
        ? 1 + (7 * Math.Exp(-share * 5))
        : 1;

    /// <summary>How far from the footing most of the dissipation that is beyond it lies.</summary>
    private double Beyond(int axis)
    {
        double edge = axis < 2 ? edges[axis] : footing.Embedment, within = spreads[axis].Before(edge);
        return Math.Max(spreads[axis].Reach(1 - Math.Max(0.1 * (1 - within), 0.02)) - edge, 0);
    }

    private GridAxis InPlan(int axis, double end, double finest, Grading grading, bool isSharpInside)
    {
        (double At, Joint Joint)[] half = grading.Nodes(
            [new(0, Joint.Smooth), new(edges[axis], footing.Embedment > 0 ? Joint.Face : Joint.Sharp, finest),
                new(end, Joint.Smooth)], spreads[axis]);
        half = [.. half.Select((node, at) =>
            isSharpInside && node.At < edges[axis] && at % (footing.Embedment > 0 ? 3 : 1) == 0 ? (node.At, Joint.Sharp) : node)];
        (double At, Joint Joint)[] all = [.. half.Skip(1).Reverse().Select(node => (-node.At, node.Joint)), .. half];
        return new(Array.ConvertAll(all, node => node.At), Array.ConvertAll(all, node => node.Joint), edges[axis]);
    }

    private GridAxis Down(double end, double finest, double coarserOnTop, double fineness, Grading grading)
    {
        double tip = footing.Embedment;
        end = end - tip > 0.8 * (footing.Strength.Bottom - tip) ? footing.Strength.Bottom : end;
        List<Landmark> marks = [new(tip, footing.HasSkirts ? Joint.Sharp : Joint.Face, finest), new(end, Joint.Smooth)];
        if (tip > 0)
        {
            marks.Add(new(0, footing.IsSolid ? Joint.Smooth : Joint.Face, finest * coarserOnTop));
        }

        foreach (double boundary in footing.Strength.Boundaries(end).Take((int)(2 + (4 * fineness))))
        {
            if (marks.TrueForAll(mark => Math.Abs(mark.At - boundary) > 1e-4))
            {
                marks.Add(new(boundary, Joint.Sharp, finest * 10));
            }
        }

        (double At, Joint Joint)[] nodes = grading.Nodes([.. marks.OrderBy(mark => mark.At)], spreads[2]);
        return new(Array.ConvertAll(nodes, node => node.At), Array.ConvertAll(nodes, node => node.Joint), tip);
    }
}
