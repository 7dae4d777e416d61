using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>Where a footing's own axes lie in a group's, and what its units are in the group's.</summary>
/// <param name="Origin">The place of its middle.</param>
/// <param name="Turn">From the group's x to its own.</param>
/// <param name="Length">Its unit of length.</param>
/// <param name="Force">Its unit of force.</param>
internal sealed record Placement((double X, double Y) Origin, Turn Turn, double Length, double Force)
{
    private SixVector Unit => new SixVector(1, 1, 1, Length, Length, Length) * Force;

    private SixVector PerUnit => Unit.Each(size => 1 / size);

    /// <summary>A load that acts at some place, as one at the origin.</summary>
    public static SixVector AboutOrigin(in SixVector load, (double X, double Y) place) => load with
    {
        Mx = load.Mx - (place.Y * load.V),
        My = load.My + (place.X * load.V),
        T = load.T + (place.X * load.Hy) - (place.Y * load.Hx),
    };

    /// <summary>A rigid motion of the origin, as one of some place.</summary>
    public static SixVector MotionAt(in SixVector motion, (double X, double Y) place) => motion with
    {
        V = motion.V - (place.Y * motion.Mx) + (place.X * motion.My),
        Hx = motion.Hx - (place.Y * motion.T),
        Hy = motion.Hy + (place.X * motion.T),
    };

    /// <summary>The direction of its own x or y.</summary>
    public (double X, double Y) Axis(int axis) => axis == Direction.X ? (Turn.Cosine, Turn.Sine) : (-Turn.Sine, Turn.Cosine);

    public SixVector LoadToGroup(in SixVector load) => AboutOrigin(Turn.Of(load * Unit), Origin);

    public SixVector LoadToOwn(in SixVector load) => Turn.Back.Of(AboutOrigin(load, (-Origin.X, -Origin.Y))) * PerUnit;

    /// <summary>The motion on which its own loads do the work that they do, as the group's, on this one.</summary>
    public SixVector MotionToOwn(in SixVector motion) => Turn.Back.Of(MotionAt(motion, Origin)) * Unit;

    public SixVector MotionToGroup(in SixVector motion) => MotionAt(Turn.Of(motion * PerUnit), (-Origin.X, -Origin.Y));
}
