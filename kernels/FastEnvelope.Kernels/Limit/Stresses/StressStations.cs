using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Limit.Stresses;

/// <summary>Lays out the stations along one axis at which a stress is kept within its limits.</summary>
internal sealed class StressStations(GridAxis grid, Footing footing, bool isDepth)
{
    /// <param name="net">The splines whose coefficients are kept within yield. They may divide the grid's cells.</param>
    /// <param name="maps">For each order, the map to those.</param>
    /// <param name="isProof">Whether to include the faces that limit nothing more than the soil beside them does.</param>
    public StressSample Sample(Spline net, Matrix[] maps, bool isProof)
    {
        int parts = net.Cells / grid.Cells;

        // Small cells weigh more than their size, and weak soil more than strong, so that all come to their limits together.
        List<(Station Station, int Function, Matrix[] Rows)> rows = [.. Enumerable.Range(0, net.Count).Select(at => (
            new Station(net.Place(at), net.Integral(at), Spot.Body, grid.Holds(net.From(at), net.To(at)))
            {
                Weight = 0.03 * Math.Pow(net.Integral(at) / 0.03, 0.3)
                    / (isDepth ? footing.Strength.Mean(net.From(at), net.To(at)) : 1),
            },
            at,
            Array.ConvertAll(maps, map => map.PickRows([at]))))];

        // On a plane there is only a traction: the normal stress, the shear, or both.
        void AddPlane(int function, Spot spot, bool hasShear, bool hasNormal)
        {
            int at = rows.FindIndex(row => row.Function == function);
            Station soil = rows[at].Station;

            // A base can open far faster than the soil strains, and the search must be stiff there to keep it free of tension.
            double weight = soil.Weight * (isDepth && footing.Opens && spot == Spot.OuterFace ? 25 : 1);
            rows.Insert(
                net.Place(function) == net.From(function) ? at : at + 1,
                (soil with { Spot = spot, IsInside = false, Weight = weight }, ~function,
                    [0 * rows[at].Rows[0], (hasShear ? 1 : 0) * rows[at].Rows[1], (hasNormal ? 1 : 0) * rows[at].Rows[2]]));
        }

        foreach (int node in grid.Faces)
        {
            (int inner, int outer) = grid.Nodes[node] < 0 ? (net.After(node * parts), net.Before(node * parts))
                : (net.Before(node * parts), net.After(node * parts));
            bool slips = isProof || (isDepth ? footing.Adhesion : footing.SideAdhesion) is > 0 and < 1;
            if (slips || footing.Opens)
            {
                AddPlane(outer, Spot.OuterFace, hasShear: true, footing.Opens);
            }

            if (slips && !isDepth && footing.HasSkirts)
            {
                AddPlane(inner, Spot.InnerFace, hasShear: true, hasNormal: false);
            }
        }

        // Round a circle, an even shear carries a torque away.
        bool endsOnRock = isDepth && grid.Nodes[^1] >= footing.Strength.Bottom, isRadius = !isDepth && grid.Nodes[0] == 0;
        foreach (int end in endsOnRock ? [] : grid.Nodes[0] < 0 ? [0, net.Count - 1] : new[] { net.Count - 1 })
        {
            AddPlane(end, Spot.Beyond, hasShear: isRadius, hasNormal: true);
        }

        return new(
            [.. rows.Select(row => isDepth ? WithSoil(row.Station, net, Math.Max(row.Function, ~row.Function)) : row.Station)],
            [.. Enumerable.Range(0, 3).Select(order => Matrix.Stack(rows.Select(row => row.Rows[order])))]);
    }

    /// <summary>
    /// Gives a station the coefficients of splines that are nowhere above the soil's strength and overburden. A line's
    /// coefficient is its value at the station, which may lie outside the cell, so each cell's line must stay positive that far.
    /// </summary>
    private Station WithSoil(Station station, Spline net, int function)
    {
        int[] cells = [.. net.CellsUnder(function).Select(part => part * grid.Cells / net.Cells).Distinct()];
        double OnLineOf(Soil.Profile profile, int cell)
        {
            double[] places = [.. Enumerable.Range(0, net.Count)
                .Where(one => net.From(one) < grid.Nodes[cell + 1] && net.To(one) > grid.Nodes[cell]).Select(net.Place)];
            Soil.Stratum line = profile.LineUnder(grid.Nodes[cell], grid.Nodes[cell + 1]);
            return line.NotNegativeOver(places.Min(), places.Max()).At(station.At);
        }

        double Under(Soil.Profile profile) => cells.Min(cell => OnLineOf(profile, cell));
        return station with
        {
            Strength = station.Spot == Spot.Beyond ? footing.Strength.Least(station.At, footing.Strength.Bottom)
                : Under(footing.Strength),
            Overburden = Under(footing.Overburden),
        };
    }
}

/// <summary>The stations along an axis, and for each order the map to them.</summary>
internal sealed record StressSample(Station[] Stations, Matrix[] Maps)
{
    public Matrix Weighed(int order) => Maps[order].ScaleRows(at => Math.Sqrt(Stations[at].Weight));
}
