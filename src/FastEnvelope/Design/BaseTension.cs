namespace FastEnvelope;

/// <summary>Knows when a mat with no skirts can carry a load only by holding on to the seabed.</summary>
internal static class BaseTension
{
    public const string Warning =
        "This load is carried only by tension under a mat with no skirts: it pulls upward, or its resultant lies beyond the "
        + "edge. Such suction drains away. Check it with \"tension\": false.";

    /// <summary>Whether no pressure on the base could balance a load.</summary>
    public static bool IsNeeded(Foundation foundation, SpatialLoad load)
    {
        if (foundation.Contact != "bonded" || foundation.Outline is not { Shape: BaseShape shape, Depth: 0 } mat)
        {
            return false;
        }

        return shape == BaseShape.Circle
            ? double.Hypot(load.Mx, load.My) > load.V * mat.Width / 2
            : Math.Abs(load.My) > load.V * mat.Width / 2 || Math.Abs(load.Mx) > load.V * (mat.Length ?? 0) / 2;
    }
}
