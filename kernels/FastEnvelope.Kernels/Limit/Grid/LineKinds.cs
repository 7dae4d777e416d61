namespace FastEnvelope.Kernels.Limit.Grid;

/// <summary>What each station of a line is: soil, a face of the footing, or nothing.</summary>
/// <param name="IsSoil">1 or 0 for each station, padded like a <see cref="SampledLine"/>.</param>
/// <param name="Faces">The stations that lie on the footing.</param>
internal sealed record LineKinds(double[] IsSoil, (int At, Material Material)[] Faces)
{
    /// <summary>Gives the kinds on any line of a sampling. Lines that are alike share them.</summary>
    /// <param name="footing">The footing.</param>
    /// <param name="points">The stations.</param>
    /// <param name="length">The padded length of a line.</param>
    /// <param name="facesHoldSoil">Whether the soil's criterion applies on the planes of the faces, beyond the footing.</param>
    public static Func<int, int, LineKinds> Of(Footing footing, Sampling points, int length, bool facesHoldSoil)
    {
        (Station[] alongY, int[] ofY) = Distinct(points.Y);
        (Station[] down, int[] ofZ) = Distinct(points.Z);
        LineKinds[][] kinds = Array.ConvertAll(alongY, y => Array.ConvertAll(down, z =>
        {
            Material[] materials = Array.ConvertAll(points.X, x => footing.MaterialAt(x, y, z));
            return new LineKinds(
                [.. Enumerable.Range(0, length).Select(at => at < materials.Length && materials[at] == Material.Soil
                    && (facesHoldSoil || !(points.X[at].IsOnFacePlane || y.IsOnFacePlane || z.IsOnFacePlane)) ? 1.0 : 0)],
                [.. materials.Index().Where(point => point.Item is not (Material.Soil or Material.Empty))]);
        }));
        return (y, z) => kinds[ofY[y]][ofZ[z]];
    }

    private static (Station[] Kinds, int[] Numbers) Distinct(Station[] stations)
    {
        Station[] kinds = [.. stations.DistinctBy(station => (station.Spot, station.IsInside))];
        return (kinds, Array.ConvertAll(stations, station =>
            Array.FindIndex(kinds, kind => (kind.Spot, kind.IsInside) == (station.Spot, station.IsInside))));
    }
}
