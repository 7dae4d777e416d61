using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>Lays out the stations along one axis at which the search keeps a stress within its limits.</summary>
internal sealed class StressStations(GridAxis grid, Footing footing, int axis)
{
    // A station's weight goes as this power of its length, and equals that length at this many widths.
    private const double WeightOrder = 0.3, UsualLength = 0.03;

    // A base can open far faster than the soil strains, and the search must be this much stiffer there to keep it free of
    // tension.
    private const double OpeningWeight = 25, DrainedOpeningWeight = 2;

    // With friction a field cannot be scaled back to its limits, so the search keeps to these shares of them.
    private const double FrictionShare = 0.9995, ClayShare = 0.997, PrismShare = 0.99;

    // It also keeps this pressure to spare, but at most this share of the pressure that the soil has at rest.
    private const double SparePressure = 0.002, MostSpareShare = 0.1;

    // A base on sand keeps the overburden of this many times its distance from the edge.
    // Within the small steps of an oblique edge it cannot keep as much.
    private const double SpareOnBase = 0.5, SpareOnSteps = 0.1;

    // With friction, the powers in a station's weight: of its length in plan, and of its length in depth and its strength.
    private const double FrictionalOrderInPlan = 0.2;
    private static readonly (double Down, double Strength) LooseOrders = (0.4, 0.94), DenseOrders = (0.42, 0.5);

    private readonly bool isDepth = axis == Direction.Z;

    /// <param name="net">The splines whose coefficients are kept within yield.</param>
    /// <param name="maps">For each order, the map to those.</param>
    public StressSample Sample(Spline net, Matrix[] maps)
    {
        double[]? strength = isDepth ? SoilOnNet.Under(footing.Strength, net, grid.Nodes) : null;
        double[]? overburden = isDepth ? SoilOnNet.Under(footing.Overburden, net, grid.Nodes) : null;
        RestShear? rest = isDepth ? new(footing.Seabed.Slope, net, grid.Nodes) : null;

        // Small cells weigh more than their size, and weak soil more than strong, so that all come to their limits together.
        List<(Station Station, int Function, Matrix[] Rows)> rows = [.. Enumerable.Range(0, net.Count).Select(at => (
            new Station(net.Place(at), net.Integral(at), Spot.Body, footing.BandAt(axis, net.From(at)))
            {
                Weight = WeightOf(net, at),
                Strength = (strength?[at] - rest?.Doubts[at]) ?? 0,
                Overburden = overburden?[at] ?? 0,
                Layer = isDepth ? footing.Seabed.Below(net.From(at)) : default,
                RestShear = rest?.Values[at] ?? 0,
                Point = at,
            },
            at,
            Array.ConvertAll(maps, map => map.PickRows([at]))))];

        if (isDepth && footing.Seabed.HasFriction)
        {
            rows = rows.ConvertAll(row => row with { Station = DrawnIn(row.Station, net.Place(1)) });
        }

        // On a plane there is only a traction: the normal stress, the shear, or both.
        void AddPlane(int function, Spot spot, bool hasShear, bool hasNormal, Material? onlyOn = null)
        {
            int at = rows.FindIndex(row => row.Function == function);
            (Station soil, bool isBeforeSoil) = (rows[at].Station, net.Place(function) == net.From(function));
            Station plane = soil with
            {
                Spot = spot,
                OnlyOn = onlyOn,
                RestShear = isDepth && spot == Spot.Beyond ? 0 : soil.RestShear,
                BandBeyond = spot == Spot.Beyond ? soil.Band : soil.Band + (isBeforeSoil ? -1 : 1),
                Weight = soil.Weight * (!(isDepth && footing.Opens && spot == Spot.OuterFace) ? 1
                    : soil.Layer.Drains ? DrainedOpeningWeight
                    : OpeningWeight),
                Strength = isDepth && spot == Spot.Beyond ? StrengthBelow(soil.At, hasShear) : soil.Strength,
            };
            Matrix[] traction =
                [0 * rows[at].Rows[0], (hasShear ? 1 : 0) * rows[at].Rows[1], (hasNormal ? 1 : 0) * rows[at].Rows[2]];
            rows.Insert(isBeforeSoil ? at : at + 1, (plane, ~function, traction));
        }

        // A rough face limits nothing more than the soil beside it does, and a smooth one has equations of its own.
        bool slips = (isDepth ? footing.Adhesion : footing.SideAdhesion) is > 0 and < 1;
        bool hasDrainedSides = Array.Exists(footing.Seabed.Drained, layer => layer.Top < footing.Embedment);
        foreach (int node in grid.Faces.Where(node => !isDepth && grid.IsInnerLine(node)))
        {
            foreach (int function in (ReadOnlySpan<int>)[net.Before(node), net.After(node)])
            {
                Material[] faces = FacesMet(grid.LineAt(node), isAfter: function == net.After(node));
                if (faces.Contains(Material.OuterSide) && (slips || footing.Opens))
                {
                    AddPlane(function, Spot.OuterFace, hasShear: true, footing.Opens, Material.OuterSide);
                }

                if (faces.Contains(Material.InnerSide) && (slips || hasDrainedSides))
                {
                    AddPlane(function, Spot.InnerFace, hasShear: true, hasDrainedSides, Material.InnerSide);
                }
            }
        }

        foreach (int node in grid.Faces.Where(node => isDepth || !grid.IsInnerLine(node)))
        {
            (int inner, int outer) =
                grid.Nodes[node] < 0 ? (net.After(node), net.Before(node)) : (net.Before(node), net.After(node));
            if (slips || footing.Opens)
            {
                AddPlane(outer, Spot.OuterFace, hasShear: true, footing.Opens);
            }

            if ((slips || hasDrainedSides) && !isDepth && footing.HasSkirts)
            {
                AddPlane(inner, Spot.InnerFace, hasShear: true, hasNormal: hasDrainedSides);
            }
        }

        // Round a circle, an even shear carries a torque away.
        bool endsOnRock = isDepth && grid.Nodes[^1] >= footing.Strength.Bottom, isRadius = !isDepth && grid.Nodes[0] == 0;
        bool isClosed = !isDepth && footing.Room is not null;
        foreach (int end in endsOnRock || isClosed ? [] : grid.Nodes[0] < 0 ? [0, net.Count - 1] : new[] { net.Count - 1 })
        {
            AddPlane(end, Spot.Beyond, hasShear: isRadius, hasNormal: true);
            if (footing.Room is not null)
            {
                AddPlane(end, Spot.Beyond, hasShear: true, hasNormal: false);
            }
        }

        return new(
            [.. rows.Select(row => row.Station)],
            [.. Enumerable.Range(0, 3).Select(order => Matrix.Stack(rows.Select(row => row.Rows[order])))]);
    }

    /// <summary>The strength that limits the pressure on the grid's bottom, or the shear on the floor of a group.</summary>
    private double StrengthBelow(double depth, bool isForShear)
    {
        (Seabed seabed, double sine) = (footing.Seabed, footing.Seabed.Above(depth).SinFriction);
        return (seabed.HasFriction ? PrismShare : 1) * (footing.Room is not Room room ? seabed.PrismStrength(depth, sine)
            : isForShear ? room.MostShear(seabed)
            : room.PrismStrength(seabed, sine));
    }

    /// <summary>What the soil on one side of a line meets on it, in each band of the other axis.</summary>
    private Material[] FacesMet(int line, bool isAfter) =>
    [
        .. from band in Enumerable.Range(0, footing.LinesAlong(1 - axis).Length)
           let after = axis == Direction.X ? new Cell(line + 1, band, 1) : new Cell(band, line + 1, 1)
           let before = after.Back(axis, 1)
           select isAfter ? footing.Between(after, before) : footing.Between(before, after),
    ];

    private double WeightOf(Spline net, int function)
    {
        double density = Math.Min(1.5 * footing.Denseness(), 1);
        (double ofLength, double ofStrength) = !footing.Seabed.HasFriction ? (WeightOrder, 1) : (
            isDepth ? double.Lerp(LooseOrders.Down, DenseOrders.Down, density) : FrictionalOrderInPlan,
            double.Lerp(LooseOrders.Strength, DenseOrders.Strength, density));
        double strength = isDepth ? footing.Strength.Mean(net.From(function), net.To(function)) : 1;
        return UsualLength * Math.Pow(net.Integral(function) / UsualLength, ofLength) / Math.Pow(strength, ofStrength);
    }

    /// <summary>
    /// A level with its limits drawn in a little. The second level tells how fast the strength rises from the top.
    /// </summary>
    private Station DrawnIn(Station station, double second)
    {
        DrainedStratum layer = station.Layer;
        double spare = station.At == 0 && footing.Strength.At(0) == 0
            ? (footing.Plan.Fit == PlanFit.Exact
                ? SpareOnBase : SpareOnSteps) * footing.Strength.Below(second) / second / layer.SinFriction
            : Math.Min(SparePressure, MostSpareShare * station.Strength / layer.SinFriction);
        return station with
        {
            Margin = layer.Drains ? spare : 0,
            Strength = station.Strength * (layer.Drains ? 1 : ClayShare),
            Layer =
                layer with { SinFriction = layer.SinFriction * FrictionShare, FaceFriction = layer.FaceFriction * FrictionShare },
        };
    }
}

/// <summary>The stations along an axis, and for each order the map to them.</summary>
internal sealed record StressSample(Station[] Stations, Matrix[] Maps)
{
    public Matrix Weighed(int order) => Maps[order].ScaleRows(at => Math.Sqrt(Stations[at].Weight));
}
