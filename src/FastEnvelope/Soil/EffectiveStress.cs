namespace FastEnvelope;

/// <summary>A slice of clay in which both the strength and the vertical effective stress are linear with depth.</summary>
internal readonly record struct ClaySlice(DepthProfile.Layer Strength, DepthProfile.Layer Stress);

/// <summary>
/// The vertical effective stress in clay. Where the unit weight changes within a layer the stress is a parabola, while the
/// kernels read straight lines. So such a layer is cut into slices whose lines meet the parabola at their ends, and stay on one
/// side of it.
/// </summary>
internal static class EffectiveStress
{
    // The lines then stray from the parabola by less than a four-thousandth of the stress at the foundation's depth.
    private const int SlicesToDepth = 32;

    /// <param name="clay">The soil.</param>
    /// <param name="depth">The foundation's depth. The stress is exact there, and is not followed closely below.</param>
    /// <param name="isOver">Whether the lines must be nowhere under the true stress. If not, they are nowhere over it.</param>
    public static ClaySlice[] Slices(Clay clay, double depth, bool isOver)
    {
        List<ClaySlice> slices = [];
        double stress = 0;
        for (int number = 0; number < clay.Strength.Layers.Count; number++)
        {
            DepthProfile.Layer layer = clay.Strength.Layers[number];
            double atTop = clay.Layers.Count == 0 ? clay.UnitWeight : clay.Layers[number].UnitWeight;
            double atBottom = clay.Layers.Count == 0 ? atTop : clay.Layers[number].UnitWeightBottom;
            double WeightAt(double into) => atTop + ((atBottom - atTop) * into / layer.Thickness);
            void Add(double from, double to, double weight)
            {
                DepthProfile.Layer strength =
                    new(layer.Top + from, to - from, layer.Value + (layer.Gradient * from), layer.Gradient);
                slices.Add(new(strength, strength with { Value = stress, Gradient = weight }));
                stress += weight * (to - from);
            }

            double[] ends = atTop == atBottom ? [0, layer.Thickness] : EndsOfSlices(layer, depth);
            for (int slice = 1; slice < ends.Length; slice++)
            {
                (double from, double to) = (ends[slice - 1], ends[slice]);

                // A chord lies over a parabola whose slope rises, and the tangents at its ends lie under it. They meet halfway.
                double middle = (from + to) / 2;
                if (atTop == atBottom || isOver == (atBottom > atTop))
                {
                    Add(from, to, WeightAt(middle));
                }
                else
                {
                    Add(from, middle, WeightAt(from));
                    Add(middle, to, WeightAt(to));
                }
            }
        }

        return [.. slices];
    }

    /// <summary>The depths below a layer's top at which it is cut.</summary>
    private static double[] EndsOfSlices(DepthProfile.Layer layer, double depth)
    {
        double above = Math.Clamp(depth - layer.Top, 0, layer.Thickness);
        int count = above > 0 ? (int)Math.Ceiling(SlicesToDepth * above / depth) : 0;
        return [.. Enumerable.Range(0, count).Select(slice => above * slice / count).Append(above).Append(layer.Thickness)
            .Distinct()];
    }
}
