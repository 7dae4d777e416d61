using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>The loads held + factor · scaled, for factors from 0 up.</summary>
internal readonly record struct SpatialRay(SixVector Scaled, SixVector Held = default)
{
    public bool Holds => Held != default;

    /// <summary>
    /// Where the held load need not be carried by itself, a factor of at most 1 at which the ray should be inside the envelope.
    /// Otherwise 0. A block with no load on it may be pushed up by the soil, and still carry the load that it is built for.
    /// </summary>
    public double Entry { get; init; }

    // A record prints its public members, so if this were one, it and InSpace would print each other for ever.
    internal PlaneRay InPlane => new(Scaled.InPlane, Held.InPlane);

    public SixVector At(double factor) => Held + (Scaled * factor);
}

/// <summary>The same in V, H and M.</summary>
internal readonly record struct PlaneRay(Vhm Scaled, Vhm Held = default)
{
    public bool Holds => Held.Size > 0;

    public SpatialRay InSpace => new(SixVector.Of(Scaled), SixVector.Of(Held));

    public Vhm At(double factor) => Held + (Scaled * factor);
}
