using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Lays points in rings round the V axis, each point with an equal share of the area, and stitches the rings.</summary>
internal sealed class SurfaceBuilder
{
    private const int LeastRing = 3;

    private readonly Load scale;
    private readonly Load[] rays;
    private readonly Triangle[] triangles;
    private int rayCount;
    private int triangleCount;

    // The latest ring's longitudes, and then the first again, one turn on. A pole has only the one.
    private double[] latest = [0];
    private int latestStart;

    private SurfaceBuilder(Load scale, int points)
    {
        this.scale = scale;
        rays = new Load[points];
        triangles = new Triangle[(2 * points) - 4];
    }

    public static Surface Build(EnvelopeModel model, int points, Oversight oversight)
    {
        FailurePoints.RequireLimit(model, Axis.V);
        FailurePoints.RequireLimit(model, Axis.M);
        SurfaceBuilder mesh = new(model.AxisCapacities, points);
        mesh.LayRings(new SurfaceSurvey(model, oversight.Cancellation), oversight.Cancellation);
        return new(FailurePoints.Trace(model, default, mesh.rays, oversight), mesh.triangles, model.Kind);
    }

    private void LayRings(SurfaceSurvey survey, CancellationToken cancellation)
    {
        // Rings are as far apart as the rows of a mesh of equilateral triangles.
        double pitch = Math.Sqrt(survey.Area.Total / rays.Length * Math.Sqrt(0.75));
        int rings = Math.Clamp((int)Math.Round(survey.Meridian.Total / pitch) - 1, 1, (rays.Length - 2) / LeastRing);
        rays[rayCount++] = new(scale.V, 0, 0);
        for (int ring = 1; ring <= rings; ring++)
        {
            cancellation.ThrowIfCancellationRequested();
            double latitude = survey.Meridian.PositionOf((double)ring / (rings + 1));
            double areaSoFar = survey.Area.ShareAt(survey.Meridian.PositionOf((ring + 0.5) / (rings + 1)));
            int latestEnd = rays.Length - 1 - (LeastRing * (rings - ring));
            int end = ring == rings ? latestEnd : Math.Clamp((int)Math.Round(areaSoFar * rays.Length), rayCount + LeastRing, latestEnd);
            AddRing(latitude, survey.AreaRound(latitude), end - rayCount, ring % 2 == 0 ? 0.2 : 0.7);
        }

        rays[rayCount] = new(-scale.V, 0, 0);
        Stitch([0], rayCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRing(double latitude, Cumulative area, int count, double stagger)
    {
        (double radius, double v) = Math.SinCos(Math.PI * latitude);
        double[] longitudes = new double[count + 1];
        for (int i = 0; i < count; i++)
        {
            longitudes[i] = area.PositionOf((i + stagger) / count);
            (double m, double h) = Math.SinCos(Math.Tau * longitudes[i]);
            rays[rayCount + i] = new(v * scale.V, radius * h * scale.H, radius * m * scale.M);
        }

        longitudes[count] = longitudes[0] + 1;
        Stitch(longitudes, rayCount);
        rayCount += count;
    }

    /// <summary>Walks round the latest ring and a new one together, each step on the one whose next edge comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stitch(double[] ring, int start)
    {
        int oldEdges = latest.Length - 1;
        int newEdges = ring.Length - 1;
        for (int i = 0, j = 0; i < oldEdges || j < newEdges;)
        {
            int onOld = latestStart + (i < oldEdges ? i : 0);
            int onNew = start + (j < newEdges ? j : 0);
            bool alongOld = j == newEdges || (i < oldEdges && latest[i] + latest[i + 1] < ring[j] + ring[j + 1]);
            int third = alongOld ? latestStart + (++i < oldEdges ? i : 0) : start + (++j < newEdges ? j : 0);
            triangles[triangleCount++] = new(onOld, onNew, third);
        }

        (latest, latestStart) = (ring, start);
    }
}
