using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>A direction and four neighbours, whose gradients give the curvature on its own side of any kink.</summary>
internal readonly struct Probe
{
    public const int Points = 5;

    // A gradient that changes by this much between neighbours has jumped.
    private const double Jump = 0.02;

    private readonly Vhm centre;
    private readonly Vhm first;
    private readonly Vhm second;
    private readonly double firstSpacing;
    private readonly double secondSpacing;

    /// <param name="direction">Not zero.</param>
    /// <param name="moving">1 for each axis that takes part, and 0 for the others.</param>
    /// <param name="noise">The error in the gradients.</param>
    /// <param name="expected">The curvature nearby, or zero.</param>
    public Probe(in Vhm direction, in Vhm moving, double noise, in Symmetric expected)
    {
        // Kinks often lie in the planes of the axes, so the neighbours must not.
        centre = direction.Unit;
        Vhm one = (new Vhm(0.48, 0.6, 0.64) * moving).Without(centre);
        Vhm other = (new Vhm(0.74, -0.65, 0.17) * moving).Without(centre);
        first = (moving.Size < 2 ? default : one.Size > other.Size ? one : other).Unit;
        second = centre.Cross(first) * moving;

        // Along a throughOrigin ridge the slight curvature would be lost in the errors of the great one, so they are taken apart.
        (Vhm pushed, Vhm pushedAside) = ((expected * first).Without(centre), (expected * second).Without(centre));
        double across = pushed.Dot(first) + pushedAside.Dot(second);
        if (pushed.Cross(pushedAside).Length < 0.02 * across * across)
        {
            first = (pushed.Size > pushedAside.Size ? pushed : pushedAside).Unit;
            second = centre.Cross(first) * moving;
        }

        double spacing = Math.Sqrt(noise);
        firstSpacing = spacing / Math.Clamp(first.Dot(expected * first), 1, 1e3);
        secondSpacing = spacing / Math.Clamp(second.Dot(expected * second), 1, 1e3);
    }

    public Vhm this[int point] => point == 0
        ? centre
        : centre + ((point < 3 ? first * firstSpacing : second * secondSpacing) * (point % 2 == 0 ? -1 : 1));

    public TangentPlane CutFrom(ReadOnlySpan<Vhm> gradients)
    {
        Vhm alongFirst = Change(gradients[1] - gradients[0], gradients[0] - gradients[2]) * (1 / firstSpacing);
        Vhm alongSecond = Change(gradients[3] - gradients[0], gradients[0] - gradients[4]) * (1 / secondSpacing);
        (double a, double b) = (Math.Max(alongFirst.Dot(first), 0), Math.Max(alongSecond.Dot(second), 0));
        double twist = Math.Clamp(a < b ? alongFirst.Dot(second) : alongSecond.Dot(first), -Math.Sqrt(a * b), Math.Sqrt(a * b));
        Symmetric bend = (Symmetric.Square(first) * (a - twist)) + (Symmetric.Square(second) * (b - twist));
        return new() { Gradient = gradients[0], Bend = bend + (Symmetric.Square(first + second) * twist) };
    }

    /// <summary>Whether a point lies well among the neighbours, with no kink between them.</summary>
    public bool Foresees(in Vhm point, ReadOnlySpan<Vhm> gradients) =>
        (point.Unit - centre).Length < 0.1 * Math.Min(firstSpacing, secondSpacing)
        && Agree(gradients[1] - gradients[0], gradients[0] - gradients[2], 0.002)
        && Agree(gradients[3] - gradients[0], gradients[0] - gradients[4], 0.002);

    private static bool Agree(in Vhm ahead, in Vhm behind, double share) => (ahead - behind).Size <= share * ahead.Size;

    /// <summary>The mean of two differences if they agree. Otherwise the larger has crossed a kink.</summary>
    private static Vhm Change(in Vhm ahead, in Vhm behind)
    {
        Vhm change = Agree(ahead, behind, 0.1) ? (ahead + behind) * 0.5 : ahead.Size < behind.Size ? ahead : behind;
        return change.Size < Jump ? change : default;
    }
}
