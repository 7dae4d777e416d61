using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// A coarse measure of an envelope whose axes are scaled by their capacities, from which points can be spread evenly
/// over the surface itself, not merely over directions. Latitude runs from 0 at +V to 1 at -V, and longitude from 0 to 1
/// round the V axis.
/// </summary>
internal sealed class SurfaceSurvey
{
    private const int Bands = 48;
    private const int Sectors = 96;

    private readonly Cumulative[] areaRound = new Cumulative[Bands];

    public SurfaceSurvey(EnvelopeModel model, CancellationToken cancellation)
    {
        Vhm[] grid = Measure(model, cancellation);
        double[] lengths = new double[Bands];
        double[] areas = new double[Bands];
        double[] sectors = new double[Sectors];
        for (int band = 0; band < Bands; band++)
        {
            for (int sector = 0; sector < Sectors; sector++)
            {
                int here = (band * Sectors) + sector;
                int next = (band * Sectors) + ((sector + 1) % Sectors);
                Vhm meridian = grid[here + Sectors] - grid[here];
                Vhm a = grid[next + Sectors] - grid[here];
                Vhm b = grid[here + Sectors] - grid[next];
                lengths[band] += Math.Sqrt(meridian.Dot(meridian)) / Sectors;
                sectors[sector] = Math.Sqrt(Math.Max((a.Dot(a) * b.Dot(b)) - (a.Dot(b) * a.Dot(b)), 0)) / 2;
            }

            areaRound[band] = new(sectors);
            areas[band] = areaRound[band].Total;
        }

        Meridian = new(lengths);
        Area = new(areas);
    }

    /// <summary>The mean length of the meridians, by latitude.</summary>
    public Cumulative Meridian { get; }

    /// <summary>The area, by latitude.</summary>
    public Cumulative Area { get; }

    /// <summary>The area near one latitude, by longitude.</summary>
    public Cumulative AreaRound(double latitude) => areaRound[Math.Min((int)(latitude * Bands), Bands - 1)];

    private static Vhm[] Measure(EnvelopeModel model, CancellationToken cancellation)
    {
        RayBasis basis = model.Frame.Basis(Axis.V);
        var grid = new Vhm[(Bands + 1) * Sectors];
        var rays = new Load[grid.Length];
        for (int i = 0; i < grid.Length; i++)
        {
            (double sin, double cos) = double.SinCosPi((double)(i / Sectors) / Bands);
            (double m, double h) = double.SinCosPi(2.0 * (i % Sectors) / Sectors);
            grid[i] = new(cos, sin * h, sin * m);
            rays[i] = basis.Ray(cos, sin * h, sin * m);
        }

        // A flat envelope has no shape to follow.
        if (basis.FlatAxis is null)
        {
            double[] radii = new double[grid.Length];
            model.Factors(new(rays, [model.Frame.Centre]), radii, new ProgressScope(null, cancellation));
            for (int i = 0; i < grid.Length; i++)
            {
                grid[i] = model.Frame.Scaled(rays[i]) * radii[i];
            }
        }

        return grid;
    }
}
