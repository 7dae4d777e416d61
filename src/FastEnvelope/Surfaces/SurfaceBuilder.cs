using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Lays points in rings round the V axis, each point with an equal share of the area, and stitches the rings.</summary>
internal sealed class SurfaceBuilder
{
    private const int LeastRing = 3;

    private readonly RayBasis basis;
    private readonly Load[] rays;
    private readonly RingMesh mesh;
    private int rayCount;

    private SurfaceBuilder(RayBasis basis, int points)
    {
        this.basis = basis;
        rays = new Load[points];
        mesh = new((2 * points) - 4, [0]);
    }

    public static Surface Build(EnvelopeModel model, int points, ProgressScope progress)
    {
        if (model.OpenAxis is not null)
        {
            return TubeBuilder.Build(model, points, progress);
        }

        FailurePoints.RequireLimit(model, Axis.V);
        FailurePoints.RequireLimit(model, Axis.M);
        FailurePoints.RequireLimit(model, Axis.H);
        SurfaceBuilder builder = new(model.Frame.Basis(Axis.V), points);
        builder.LayRings(new SurfaceSurvey(model, progress.Cancellation), progress.Cancellation);
        return new(FailurePoints.Trace(model, model.Frame.Centre, builder.rays, progress), builder.mesh.Triangles, model.Kind);
    }

    private void LayRings(SurfaceSurvey survey, CancellationToken cancellation)
    {
        // Rings are as far apart as the rows of a mesh of equilateral triangles.
        double pitch = Math.Sqrt(survey.Area.Total / rays.Length * Math.Sqrt(0.75));
        int rings = Math.Clamp((int)Math.Round(survey.Meridian.Total / pitch) - 1, 1, (rays.Length - 2) / LeastRing);
        rays[rayCount++] = basis.Ray(1, 0, 0);
        for (int ring = 1; ring <= rings; ring++)
        {
            cancellation.ThrowIfCancellationRequested();
            double latitude = survey.Meridian.PositionOf((double)ring / (rings + 1));
            double areaSoFar = survey.Area.ShareAt(survey.Meridian.PositionOf((ring + 0.5) / (rings + 1)));
            int latestEnd = rays.Length - 1 - (LeastRing * (rings - ring));
            int end = ring == rings
                ? latestEnd
                : Math.Clamp((int)Math.Round(areaSoFar * rays.Length), rayCount + LeastRing, latestEnd);
            AddRing(latitude, survey.AreaRound(latitude), end - rayCount, ring % 2 == 0 ? 0.2 : 0.7);
        }

        rays[rayCount] = basis.Ray(-1, 0, 0);
        mesh.Add([0], rayCount);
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
            rays[rayCount + i] = basis.Ray(v, radius * h, radius * m);
        }

        longitudes[count] = longitudes[0] + 1;
        mesh.Add(longitudes, rayCount);
        rayCount += count;
    }
}
