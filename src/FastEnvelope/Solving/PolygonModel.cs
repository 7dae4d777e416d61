using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>A mechanism that limits H·U + M·Omega to its dissipation, in either sense.</summary>
internal readonly record struct PolygonSide(
    double U, double Omega, double Dissipation, Mechanism Mechanism, MechanismParameters Parameters)
{
    public PolygonSide Reversed() => this with { U = -U, Omega = -Omega };

    public (double H, double M) CornerWith(in PolygonSide other) =>
        PolygonLaw.Corner((U, Omega, Dissipation), (other.U, other.Omega, other.Dissipation));
}

/// <summary>The envelope in H and M that some mechanisms leave. With one mechanism, it covers H alone.</summary>
internal sealed class PolygonModel : RadialModel<PolygonLaw>, IKnownByVelocity
{
    private readonly PolygonSide[] sides;
    private readonly Load[] corners;

    private PolygonModel(Launcher launcher, PolygonSide[] sides, Load[] corners, Load size, ResultKind kind)
        : base(launcher, new(sides.Length), size, kind, [sides[0].Mechanism])
    {
        (this.sides, this.corners) = (sides, [.. corners, .. corners.Select(corner => default(Load).Plus(-1, corner))]);
        Table = [.. sides.Zip(corners).SelectMany(
            row =>
                new[] { row.Second.H, row.Second.M, row.First.U / row.First.Dissipation,
                    row.First.Omega / row.First.Dissipation })];
    }

    public static PolygonModel Create(Launcher launcher, List<PolygonSide> mechanisms, ResultKind kind)
    {
        PolygonSide[] sides = mechanisms.Count == 1 ? [mechanisms[0]] : HalfHull(mechanisms);
        Load[] corners = [.. sides.Select((side, i) => sides.Length == 1
            ? new Load(0, side.Dissipation / side.U, 0)
            : (i == 0 ? sides[^1].Reversed() : sides[i - 1]).CornerWith(side) is var (h, m) ? new Load(0, h, m) : default)];
        double force = corners.Max(corner => Math.Abs(corner.H));
        return new(
            launcher, sides, corners, new(force, force, sides.Length == 1 ? 1 : corners.Max(corner => Math.Abs(corner.M))), kind);
    }

    public override bool Covers(Axis axis) => axis == Axis.H || (axis == Axis.M && sides.Length > 1);

    public override Load Extreme(Axis axis, double sign) => corners.MaxBy(corner => sign * corner[axis]);

    public void Resist(ReadOnlySpan<Velocity> velocities, Span<Load> loads)
    {
        for (int row = 0; row < loads.Length; row++)
        {
            // The sides' normals turn steadily through half a turn, and a corner lies between two of them.
            (_, double u, double omega) = velocities[row];
            double sense = (sides[0].U * omega) - (sides[0].Omega * u) is double turn and not 0
                ? turn
                : (sides[0].U * u) + (sides[0].Omega * omega);
            int side = 0;
            for (int span = sides.Length; span > 1; span -= span / 2)
            {
                ref PolygonSide next = ref sides[side + (span / 2)];
                side += Math.Sign(sense) * ((next.U * omega) - (next.Omega * u)) >= 0 ? span / 2 : 0;
            }

            loads[row] = default(Load).Plus(sense < 0 ? -1 : 1, corners[sides.Length == 1 ? 0 : side + 1]);
        }
    }

    protected override EnvelopeFrame Survey() => EnvelopeFrame.Around(corners);

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadResult(answers, at, scaled, held);
        if (capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        PolygonSide side = sides[(int)answers[at + LoadResult.Parameters]];
        Vhm velocity = new(0, side.U, side.Omega);
        return capacity with
        {
            Velocity = Velocity.Unit(velocity * (capacity.AtFailure.ToVhm().Dot(velocity) < 0 ? -1 : 1)),
            Mechanism = side.Mechanism,
            Parameters = side.Parameters,
        };
    }

    /// <summary>
    /// The mechanisms that govern somewhere are those whose velocities at unit dissipation lie on their convex hull.
    /// </summary>
    private static PolygonSide[] HalfHull(List<PolygonSide> mechanisms)
    {
        // Andrew's monotone chain. By symmetry the lower half is enough.
        List<PolygonSide> hull = [];
        static (double X, double Y) At(PolygonSide side) => (side.U / side.Dissipation, side.Omega / side.Dissipation);
        foreach (PolygonSide side in mechanisms.Concat(mechanisms.Select(side => side.Reversed())).OrderBy(At))
        {
            while (hull.Count > 1 && (At(hull[^2]), At(hull[^1]), At(side)) is var (a, b, c)
                && ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X)) <= 1e-10 * Math.Abs((a.X * c.Y) - (a.Y * c.X)))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(side);
        }

        return [.. hull[..^1]];
    }
}
