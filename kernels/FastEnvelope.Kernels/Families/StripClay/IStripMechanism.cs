using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// A closed-form mechanism under a rough, bonded strip of unit width, whose edges are at x = ±1/2. It is given with w ≥ 0.
/// </summary>
internal interface IStripMechanism
{
    static abstract MechanismInfo Info { get; }

    /// <summary>Its motion, and its dissipation in clay whose strength is linear with depth. See <see cref="IFamily"/>.</summary>
    static abstract void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>;

    /// <summary>Its parameters at a point of its search chart. See <see cref="IFamily"/>.</summary>
    static abstract void Locate<T>(in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters,
        out T weight)
        where T : unmanaged, ILane<T>;

    /// <summary>
    /// A long formula may take its parts in turn over many <see cref="Samples"/>, which is faster. Tells whether it has done so.
    /// </summary>
    static virtual bool EvaluateInParts<T>(in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => false;

    /// <inheritdoc cref="EvaluateInParts"/>
    static virtual bool LocateInParts<T>(in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => false;

    /// <summary>Gives the zones of soil that move, which are bounded by its slip lines.</summary>
    static abstract void Describe<T, TZones>(in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>;

    /// <summary>
    /// Chooses again any parameter that does not move the footing, when its zones have a further cost, such as slip on end
    /// planes.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    static virtual void Retune<T, TCost>(in Strength<T> su, double weight, ref Parameters<T> parameters)
        where T : unmanaged, ILane<T>
        where TCost : struct, IZoneCost<T>
    {
    }
}

/// <summary>
/// Takes the zones that the strip's mechanisms are made of. End shear, dissipation in layers and drawings are each one of these.
/// A side is +1 for the right edge and -1 for the left, and a block that turns does so at unit rate.
/// </summary>
internal interface IZones<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>A triangle under the whole base that slides to the right at unit speed, on a line from the left edge.</summary>
    void SlidingBlock(T sinDip, T cosDip);

    /// <summary>
    /// A block under the base that turns about a centre below it. Its arc starts on the base at a horizontal distance
    /// <paramref name="near"/> from the centre, and ends on the line from the centre to the edge, a <paramref name="chord"/>
    /// further.
    /// </summary>
    void BlockOverCentre(int side, T near, T chord, T depth);

    /// <summary>
    /// A block that turns about a centre above the surface. Its arc runs from the line through the centre and the left edge,
    /// round to the surface on one side of that edge.
    /// </summary>
    /// <param name="side">The side of the left edge on which the block lies.</param>
    /// <param name="height">The centre's.</param>
    /// <param name="near">The horizontal distance from the edge to the centre, positive towards the block.</param>
    /// <param name="beyond">How much further from the centre than the edge the block's end lies, horizontally.</param>
    void BlockUnderCentre(int side, T height, T near, T beyond);

    /// <summary>
    /// A <see cref="StripClay.PassiveZone"/> at an edge. Its speed falls by <paramref name="fall"/> for each unit of radius.
    /// </summary>
    void PassiveZone(int side, T radius, T lean, T sinLean, T edgeSpeed, double fall);

    /// <summary>A fan at the left edge, whose speed at radius r is the edge's plus r.</summary>
    /// <param name="radius">Its radius.</param>
    /// <param name="dip">The angle of its first ray below the surface beside the footing.</param>
    /// <param name="sweep">Its angle.</param>
    /// <param name="drop">The integral over it of the sine of a ray's dip.</param>
    /// <param name="edgeSpeed">The speed at the edge.</param>
    void Fan(T radius, T dip, T sweep, T drop, T edgeSpeed);
}

/// <summary>Zones that add up a shear of their own.</summary>
internal interface IZoneCost<T> : IZones<T>
    where T : unmanaged, ILane<T>
{
    Shear<T> Total { get; }
}
