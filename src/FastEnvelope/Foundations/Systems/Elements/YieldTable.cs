using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>An element whose yield surface passes through the caller's own points, and is flat between them.</summary>
public sealed class YieldTable : ElementFoundation
{
    private const int MostPoints = 5000;

    // Rounded points of a flat face lie a little to either side of it.
    private const double AllowedDent = 1e-4;

    private readonly Load[] corners;

    /// <summary>Describes the surface.</summary>
    /// <param name="points">Loads at failure. They may all lie in a plane, as those of a pinned footing do.</param>
    /// <param name="mirrored">Whether each point also stands for (V, -H, -M).</param>
    /// <exception cref="InvalidInputException">The points are not those of a convex surface that holds the zero load.</exception>
    public YieldTable(IEnumerable<Load> points, bool mirrored = false)
    {
        (Points, Mirrored) = (Require.Items(points, 2, MostPoints, nameof(points)), mirrored);
        for (int i = 0; i < Points.Count; i++)
        {
            Array.ForEach([Points[i].V, Points[i].H, Points[i].M], value => Require.ZeroOrSized(value, $"points[{i}]"));
        }

        corners = [.. Points, .. mirrored ? Points.Select(point => new Load(point.V, -point.H, -point.M)) : []];
        if (corners.Distinct().Count() < 2)
        {
            throw new InvalidInputException(nameof(points), $"must hold two or more different loads.");
        }

        if (FirstDent(corners) is (int corner, double depth))
        {
            throw new InvalidInputException(
                $"points[{corner % Points.Count}]",
                $"lies {depth:P2} inside the surface through the other points, so the table is not convex. Move it out, or drop it.");
        }

        if (!(Reaches(corners, [default])[0] >= 1 - 1e-9))
        {
            throw new InvalidInputException(
                nameof(points),
                $"must surround or touch the zero load. Add the points at low V, or set mirrored for half a table.");
        }
    }

    /// <summary>The loads at failure.</summary>
    public IReadOnlyList<Load> Points { get; }

    /// <summary>Whether each point also stands for (V, -H, -M).</summary>
    public bool Mirrored { get; }

    internal override LoadBasis Basis => LoadBasis.Either;

    /// <summary>The first point that lies inside the hull of them all, and by what share of the way from their middle.</summary>
    internal static (int Point, double Depth)? FirstDent(Load[] points)
    {
        double[] reaches = Reaches(points, points);
        int first = Array.FindIndex(reaches, reach => !(reach <= 1 + AllowedDent));
        return first < 0 ? null : (first, 1 - (1 / reaches[first]));
    }

    private protected override ElementLaw Law(Launcher launcher) => ElementLaw.Hull(corners, ResultKind.Exact);

    /// <summary>How far the hull reaches from the points' middle towards each target, which is at 1.</summary>
    private static double[] Reaches(Load[] points, Load[] targets)
    {
        // Measured from the first point, so that a component which never varies stays exactly zero.
        Load middle = EnvelopeFrame.Around(Array.ConvertAll(points, point => point.Plus(-1, points[0]))).Centre;
        Load FromMiddle(Load load) => load.Plus(-1, points[0]).Plus(-1, middle);
        using Solver solver = Solver.OnProcessor();
        var capacities = new Capacity[targets.Length];
        solver.Envelope(new Unchecked(Array.ConvertAll(points, FromMiddle)))
            .Capacities(Array.ConvertAll(targets, FromMiddle), capacities);
        return Array.ConvertAll(capacities, capacity => capacity.Factor);
    }

    private sealed class Unchecked(Load[] points) : ElementFoundation
    {
        private protected override ElementLaw Law(Launcher launcher) => ElementLaw.Hull(points, ResultKind.Exact);
    }
}
