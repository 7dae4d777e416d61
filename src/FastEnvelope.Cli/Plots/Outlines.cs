using System.Numerics;

namespace FastEnvelope.Cli.Plots;

/// <summary>The zones of soil that move in each mechanism, as closed outlines. A point is x + i·depth.</summary>
internal static class Outlines
{
    /// <summary>
    /// A strip's mechanism is given with its right edge going down. The velocity shows whether it acts mirrored.
    /// </summary>
    public static IEnumerable<Complex[]> OfStrip(double width, Capacity result)
    {
        (double[] given, double edge, Velocity velocity) = (result.Parameters.ToArray(), width / 2, result.Velocity);
        bool mirrored = velocity.W * (result.Mechanism == StripMechanisms.Green ? velocity.U : velocity.Omega) < 0;
        IEnumerable<Complex[]> zones = result.Mechanism!.Name switch
        {
            "green" => Green(-edge, edge, double.DegreesToRadians(given[0])),
            "hill" => Mirrored(Green(0, edge, double.DegreesToRadians(given[0]))),
            "squeeze" =>
                Mirrored(
                    [[0, edge, new(edge, given[0]), new(0, given[0])],
                        [edge, edge + (given[0] / double.TanPi(given[1] / 180)), new(edge, given[0])]]),
            "scoop" => [Arc(new(0, -Far(given[0], width)), -edge, edge)],
            "brinch-hansen" => BrinchHansen(edge, Near(new(-given[0], given[1]), width)),
            _ => ScoopFan(edge, Near(new(-given[0], -given[1]), width), double.DegreesToRadians(given[2])),
        };
        return mirrored ? zones.Select(Mirror) : zones;
    }

    /// <summary>Fedorovsky's wedge, fan and core, thrown up on the side that the footing moves to.</summary>
    public static IEnumerable<Complex[]> OfDrained(DrainedStrip strip, Capacity result)
    {
        (double friction, double contact) = (double.DegreesToRadians(strip.Soil.FrictionAngle), result.Parameters[2]);
        (double fan, double turn) = (double.DegreesToRadians(result.Parameters[0]),
            double.DegreesToRadians(result.Parameters[1]));
        (double tan, double wedge) = (Math.Tan(friction), (Math.PI / 4) - (friction / 2));
        Complex Ray(double angle) => new(-Math.Cos(angle), Math.Sin(angle));
        Complex[] line = new Complex[65];
        for (int i = 1; i < line.Length; i++)
        {
            double turned = turn * (i - 0.5) / 64;
            line[i] = line[i - 1] + (Ray(fan + turned + friction + (Math.PI / 2)) * Math.Exp(-tan * turned));
        }

        double radius = -line[^1].Imaginary / Math.Sin(fan);
        double scale = contact / ((radius * Ray(fan)) + line[^1]).Real;
        Complex[] spiral = [.. Enumerable.Range(0, 49).Select(i => double.Lerp(wedge, fan, i / 48.0))
            .Select(angle => radius * Math.Exp(tan * (fan - angle)) * Ray(angle))];
        Complex[][] zones = [[0, 2 * spiral[0].Real, spiral[0]], [0, .. spiral],
            [0, .. line.Select(point => spiral[^1] + point)]];
        double side = result.Velocity.U > 0 ? -1 : 1;
        double start = side * result.AtFailure.M > 0 && (turn > 0 || strip.Rule == EccentricityRule.Gersevanov)
            ? (strip.Width / 2) - contact
            : -strip.Width / 2;
        return zones.Select(zone => Array.ConvertAll(zone, point => (point * scale) + start))
            .Select(zone => side < 0 ? Mirror(zone) : zone);
    }

    public static IEnumerable<Complex[]> OfPile(LateralPile pile, Capacity result)
    {
        if (result.Parameters.Count == 0)
        {
            return [];
        }

        (double face, double depth) = pile is PipePile ? (pile.Width / 2, result.Parameters[2]) : (0, result.Parameters[1]);
        Complex[] wedge = [face, pile is PipePile ? result.Parameters[1] : depth / double.TanPi(result.Parameters[0] / 180),
            new(face, depth)];
        double atMudline = result.Velocity.U - (result.Velocity.Omega * pile.Options.LoadHeight);
        return pile.Options.Gap ? [atMudline < 0 ? Mirror(wedge) : wedge] : Mirrored([wedge]);
    }

    private static Complex[] Mirror(Complex[] zone) => Array.ConvertAll(zone, point => -Complex.Conjugate(point));

    private static IEnumerable<Complex[]> Mirrored(Complex[][] zones) => zones.Concat(zones.Select(Mirror));

    // A centre a million widths away draws as one at infinity does, and keeps its digits.
    private static double Far(double distance, double width) => Math.Min(distance, 1e6 * width);

    private static Complex Near(Complex centre, double width) =>
        centre.Magnitude > 0 ? centre * (Far(centre.Magnitude, width) / centre.Magnitude) : 0;

    private static Complex[] Arc(Complex centre, Complex from, Complex to, bool clockwise = true)
    {
        double sweep = from == centre ? 0 : ((to - centre) / (from - centre)).Phase;
        sweep = clockwise && sweep > 1 ? sweep - Math.Tau : sweep;
        return [.. Enumerable.Range(0, 49)
            .Select(i => centre + ((from - centre) * Complex.FromPolarCoordinates(1, sweep * i / 48)))];
    }

    /// <summary>A fan from a point round to 45°, and the wedge beyond it.</summary>
    private static Complex[][] Passive(double edge, Complex start)
    {
        Complex end = edge + Complex.FromPolarCoordinates((start - edge).Magnitude, Math.PI / 4);
        return [[edge, .. Arc(edge, start, end)], [edge, end, (2 * end.Real) - edge]];
    }

    private static Complex[][] Green(double left, double edge, double angle) =>
        (left + Complex.FromPolarCoordinates((edge - left) * Math.Cos(angle), angle)) is var toe
            ? [[left, toe, edge], .. Passive(edge, toe)]
            : [];

    private static IEnumerable<Complex[]> BrinchHansen(double edge, Complex centre)
    {
        Complex[][] Side(Complex about)
        {
            double start = Math.Max(about.Real, -edge);
            Complex toe = about + ((edge - about) * ((start - about).Magnitude / (edge - about).Magnitude));
            return [[.. Arc(about, start, toe, clockwise: false), edge], .. Passive(edge, toe)];
        }

        return centre.Real > -edge ? Side(centre).Concat(Side(-Complex.Conjugate(centre)).Select(Mirror)) : Side(centre);
    }

    private static Complex[][] ScoopFan(double edge, Complex centre, double exit)
    {
        (double radius, double toEdge) = ((edge - centre).Magnitude, (-edge - centre).Magnitude);
        Complex entry = centre + ((-edge - centre) * (radius / toEdge));
        Complex outward = Complex.FromPolarCoordinates(1, Math.PI - Math.Min(exit, Math.PI - (entry + edge).Phase));
        (Complex leave, Complex pivot) = (-edge + (outward * (radius - toEdge)), -edge - (outward * toEdge));
        double surface = pivot.Real - Math.Sqrt((radius * radius) - (pivot.Imaginary * pivot.Imaginary));
        return [[-edge, .. Arc(centre, entry, edge)], [-edge, .. Arc(-edge, leave, entry)],
            [-edge, .. Arc(pivot, surface, leave)]];
    }
}
