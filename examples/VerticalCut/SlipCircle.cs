using FastEnvelope;

namespace VerticalCut;

/// <summary>
/// A slip circle through the toe of a vertical cut in uniform clay. V is the soil's unit weight, H a body force towards the
/// face, and M a pressure on the crest.
/// <code>
///   O     +--------- B -----      the block turns about O at unit rate
///         |       . '             the chord AB rises at the first parameter, in degrees
///         |    . '                the arc AB subtends twice the second
///   ----- A ''
/// </code>
/// </summary>
public readonly struct SlipCircle(double height, double su) : IMechanism
{
    /// <summary>The problem that this mechanism solves. Clay resists it equally in reverse.</summary>
    public CustomFoundation ToFoundation() =>
        CustomFoundation.Create(this, "slip-circle", [new("chordAngle", 10, 85), new("halfAngle", 1, 80)], Symmetry.Reversed);

    /// <inheritdoc/>
    public void Evaluate<T>(T first, T second, out T w, out T u, out T omega, out T dissipation)
        where T : unmanaged, IReal<T>
    {
        T halfAngle = second * (Math.PI / 180);
        T.SinCos(first * (Math.PI / 180), out T sin, out T cos);
        T.SinCos(halfAngle, out T sinHalf, out T cosHalf);
        T chord = height / sin;
        T crest = chord * cos;
        T radius = chord / (2 * sinHalf);
        T centreX = (crest / 2) - (radius * cosHalf * sin);
        T centreY = (height / 2) + (radius * cosHalf * cos);

        // The block is the triangle above the chord and the segment below it, whose first moment about O is chord³/12.
        T triangle = crest * (height / 2);
        T segment = chord * chord * chord / 12;
        w = (triangle * ((crest / 3) - centreX)) + (segment * sin);
        u = (triangle * (centreY - (2 * height / 3))) + (segment * cos);
        omega = crest * ((crest / 2) - centreX);
        dissipation = 2 * su * radius * radius * halfAngle;
    }
}
