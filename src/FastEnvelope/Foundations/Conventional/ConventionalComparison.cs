namespace FastEnvelope;

/// <summary>What the conventional formula gives for a footing that another method has solved.</summary>
internal static class ConventionalComparison
{
    /// <summary>Whether it is a plain footing on bare and level clay that was not itself solved by a formula.</summary>
    public static bool Suits(Foundation foundation) =>
        foundation is
        {
            IsFormula: false,
            Outline: { Shape: not null, Clay: not null, Surcharge: 0, Plan: null, Slope.Angle: 0 }
        };

    /// <summary>The factor on the whole load, or null for layers or a resultant that does not press on the base.</summary>
    public static Capacity? Of(Solver solver, Foundation foundation, SpatialLoad whole)
    {
        Outline body = foundation.Outline!;
        (BaseShape shape, Clay clay) = (body.Shape!.Value, body.Clay!);

        // The formula's loads act at its base, in the plane of the greater eccentricity.
        SpatialLoad load = whole.ActingAt(0, 0, body.Depth);
        bool isTurned = Math.Abs(load.Mx) / body.Length > Math.Abs(load.My) / body.Width;
        (double width, double? length) = isTurned ? (body.Length!.Value, body.Width) : (body.Width, body.Length);
        (double moment, double across) = shape == BaseShape.Circle ? (double.Hypot(load.Mx, load.My), 0)
            : isTurned ? (load.Mx, load.My) : (load.My, load.Mx);
        return clay.Layers.Count > 0 || !(load.V > 0) || 2 * Math.Abs(across) >= load.V * length
            ? null
            : solver.Envelope(new ConventionalOnClay(new(shape, width, length, body.Depth, across / load.V), clay, body.Adhesion))
                .Capacity(new(load.V, double.Hypot(load.Hx, load.Hy), Math.Abs(moment)));
    }
}
