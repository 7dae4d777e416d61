using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Problem;
using static FastEnvelope.Kernels.Algebra.ProgramBuilder;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Lays out the tables of a <see cref="PointStage{TSoil}"/>.</summary>
internal sealed class PointLayout
{
    // These stand for no limit.
    private const double Unbreakable = 1e9;
    private const double NoSlip = 1e4;

    private readonly ProgramBuilder builder;
    private readonly FieldSpace space;
    private readonly Sampling points;
    private readonly Region all;
    private readonly int width;
    private readonly int levels;

    public PointLayout(ProgramBuilder builder, FieldSpace space, Sampling points)
    {
        (this.builder, this.space, this.points) = (builder, space, points);
        (width, levels) = (builder.Padded(points.X.Length), Math.Max(4, points.Down.Max(down => down.Columns)));
        all = builder.Reserve(points.Sheets * points.Y.Length, levels * width);
        Multipliers = builder.Reserve(points.Y.Length, width * 6 * points.Z.Length);
    }

    public Region Multipliers { get; }

    public Region Sheet(int sheet) =>
        all.RowsFrom(sheet * points.Y.Length, points.Y.Length)
            .ColumnsFrom(0, points.Down[Sampling.DownOfSheet[sheet]].Columns * width);

    /// <summary>
    /// A velocity's multipliers are stresses over the stiffness of the search, which is less where strain is great.
    /// </summary>
    public double ScaleOf(Station station) => space.IsVelocity ? station.Measure / station.Weight : 1;

    public void AddStage<TSoil>(TSoil soil, Region relaxation)
        where TSoil : unmanaged, ICriterion
    {
        Station[] zones = [.. points.Z.DistinctBy(ZoneOf)];
        Matrix scales = Plan((x, y) => ScaleOf(x) * ScaleOf(y));
        Region plans = builder.Table(Matrix.Stack(zones.SelectMany(z => new[]
        {
            Plan((x, y) => ShareAt(x, y, z) * ScaleOf(x) * ScaleOf(y), Unbreakable), Plan((x, y) => KindAt<TSoil>(x, y, z)),
        }).Prepend(scales)));
        PointStage<TSoil> stage = new()
        {
            Soil = soil,
            IsVelocity = space.IsVelocity ? 1 : 0,
            Height = points.Y.Length,
            Width = width,
            Depths = points.Z.Length,
            Sheets = all.Offset,
            SheetStep = points.Y.Length * all.RowStep,
            RowStep = all.RowStep,
            Multipliers = Multipliers.Offset,
            Down = builder.Table(
                [.. points.Z.SelectMany((z, at) => DepthRowOf(at, Array.FindIndex(zones, zone => ZoneOf(zone) == ZoneOf(z))))]),
            Up = builder.Table([.. points.Down.SelectMany(UpRows)]),
            Scales = plans.Offset,
            Relaxation = relaxation.Offset,
        };
        builder.Add(stage, 200 * points.Z.Length, [all], [all, Multipliers]);
    }

    private static (int, int) ZoneOf(Station z) => (z.Band, z.BandBeyond);

    private Matrix Plan(Func<Station, Station, double> value, double padding = 0) =>
        Matrix.Of(points.Y.Length, width, (y, x) => x < points.X.Length ? value(points.X[x], points.Y[y]) : padding);

    private double ShareAt(Station x, Station y, Station z)
    {
        // A traction on the plane of a face is limited only on the face itself. Elsewhere the soil's own points limit it.
        Material material = Station.MaterialAt(space.Footing, x, y, z);
        bool isOnPlane = x.IsOnFacePlane || y.IsOnFacePlane || z.IsOnFacePlane;
        return !space.IsVelocity && (material is Material.Water or Material.Solid || (material == Material.Soil && isOnPlane))
            ? Unbreakable
            : space.Footing.ShareOf(material);
    }

    private double KindAt<TSoil>(Station x, Station y, Station z)
        where TSoil : unmanaged, ICriterion => Station.MaterialAt(space.Footing, x, y, z) switch
        {
            Material.Water or Material.Solid => space.IsVelocity ? -1 : 0,
            Material.Base when space.Footing.Opens => PointStage<TSoil>.OpenBase,
            Material.OuterSide when space.Footing.Opens =>
                x.IsOnFacePlane ? PointStage<TSoil>.SideAlongX : PointStage<TSoil>.SideAlongY,
            _ => 0,
        };

    private float[] DepthRowOf(int at, int zone)
    {
        Station z = points.Z[at];
        float[] row = new float[DepthRow.Width];
        row[DepthRow.Zone] = Whole(((2 * zone) + 1) * points.Y.Length * width);
        row[DepthRow.Strength] = (float)(Math.Max(z.Strength, 1e-8) * ScaleOf(z));
        row[DepthRow.Overburden] = (float)(z.Overburden * ScaleOf(z));
        row[DepthRow.Friction] = (float)(z.Spot == Spot.OuterFace ? Math.Clamp(space.Footing.Friction, 1 / NoSlip, NoSlip)
            : NoSlip);
        foreach ((int number, Matrix down) in points.Down.Index())
        {
            (int first, int end) = down.Band(at);
            int taps = number is 1 or 2 ? 4 : 3, start = DepthRow.Taps + (number * DepthRow.TapsWidth);
            first = end - first <= taps ? Math.Min(first, levels - taps)
                : throw new InvalidOperationException("A spline is too wide.");
            row[start] = Whole((Sampling.DownOfSheet.IndexOf(number) * points.Y.Length * all.RowStep) + (first * width));
            for (int tap = 0; tap < Math.Min(taps, down.Columns - first); tap++)
            {
                row[start + 1 + tap] = (float)down[at, first + tap];
            }
        }

        return row;
    }

    private IEnumerable<float> UpRows(Matrix down)
    {
        Matrix up = down.ScaleRows(at => points.Z[at].Weight).Transposed();
        yield return Whole(up.Rows);
        for (int coefficient = 0; coefficient < up.Rows; coefficient++)
        {
            (int first, int end) = up.Band(coefficient);
            yield return Whole(first * 6 * builder.Padded(1));
            yield return Whole(end - first);
            for (int at = first; at < end; at++)
            {
                yield return (float)up[coefficient, at];
            }
        }
    }
}
