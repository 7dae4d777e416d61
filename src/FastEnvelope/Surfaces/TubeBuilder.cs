using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>The surface of an envelope that does not limit H: one section, repeated along a stretch of H.</summary>
internal static class TubeBuilder
{
    public static Surface Build(EnvelopeModel model, int points, ProgressScope progress)
    {
        // The first few rings have one point more than the others, to make up the count.
        int rings = Math.Clamp((int)Math.Sqrt(points / Math.PI), 2, points / 3);
        int fewer = points / rings;
        FailurePoints[] sections =
        [
            new SectionBuilder(model, Axis.H, progress.Stretch(0, 0.5)).Curve(0, fewer),
            new SectionBuilder(model, Axis.H, progress.Stretch(0.5, 1)).Curve(0, fewer + 1),
        ];
        var found = FailurePoints.Empty(points);
        RingMesh mesh = new((2 * points) - CountOf(0) - CountOf(rings - 1), Shares(CountOf(0)));
        for (int ring = 0, start = 0; ring < rings; start += CountOf(ring++))
        {
            double position = ((2.0 * ring / (rings - 1)) - 1) * model.Frame.Scale.V;
            for (int i = 0; i < CountOf(ring); i++)
            {
                found.Place(start + i, sections[CountOf(ring) - fewer], i, Axis.H, position);
            }

            if (ring > 0)
            {
                mesh.Add(Shares(CountOf(ring)), start);
            }
        }

        return new(found, mesh.Triangles, model.Kind, Axis.H);

        int CountOf(int ring) => fewer + (ring < points % rings ? 1 : 0);
    }

    private static double[] Shares(int count) => [.. Enumerable.Range(0, count + 1).Select(i => (double)i / count)];
}
