using System.Numerics;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>The zones of a strip's mechanism as closed outlines, for a drawing. A point is x + i·depth, in widths.</summary>
internal readonly struct ZoneOutlines(List<Complex[]> outlines) : IZones<Lane64>
{
    private const double Edge = 0.5;
    private const int Steps = 48;

    // A centre this many widths away draws as one at infinity does, and keeps its digits.
    private const double Furthest = 1e6;

    public static List<Complex[]> Of(int mechanism, Parameters<Lane64> parameters)
    {
        if (StripFamily.Mechanisms[mechanism].Rotates
            && double.Hypot(parameters.First.Value, parameters.Second.Value) is > Furthest and var distance)
        {
            (parameters.First, parameters.Second) =
                (parameters.First * (Furthest / distance), parameters.Second * (Furthest / distance));
        }

        List<Complex[]> found = [];
        ZoneOutlines zones = new(found);
        StripFamily.Describe(mechanism, parameters, StripFamily.MotionOf(mechanism, parameters, new(1, 0)), ref zones);
        return found;
    }

    public void SlidingBlock(Lane64 sinDip, Lane64 cosDip) =>
        outlines.Add([-Edge, -Edge + (cosDip.Value * new Complex(cosDip.Value, sinDip.Value)), Edge]);

    public void BlockOverCentre(int side, Lane64 near, Lane64 chord, Lane64 depth)
    {
        double far = near.Value + chord.Value;
        Complex centre = new(Edge - far, depth.Value);
        Add(side, 0, chord.Value, [Edge, .. Arc(
            centre, double.Hypot(near.Value, depth.Value), -Math.Atan2(depth.Value, near.Value), -Math.Atan2(depth.Value, far))]);
    }

    public void BlockUnderCentre(int side, Lane64 height, Lane64 near, Lane64 beyond)
    {
        double reach = Math.Abs(near.Value) + beyond.Value;
        Add(side, -Edge, reach + near.Value, [0, .. Arc(
            new(near.Value, -height.Value), double.Hypot(reach, height.Value), Math.Atan2(height.Value, -near.Value),
            Math.Atan2(height.Value, reach))]);
    }

    public void PassiveZone(int side, Lane64 radius, Lane64 lean, Lane64 sinLean, Lane64 edgeSpeed, double fall)
    {
        Complex[] rim = Arc(Edge, radius.Value, (Math.PI / 2) + lean.Value, Math.PI / 4);
        Add(side, 0, radius.Value, [Edge, .. rim]);
        Add(side, 0, radius.Value, [Edge, rim[^1], (2 * rim[^1].Real) - Edge]);
    }

    public void Fan(Lane64 radius, Lane64 dip, Lane64 sweep, Lane64 drop, Lane64 edgeSpeed) =>
        Add(-1, -Edge, radius.Value * sweep.Value, [0, .. Arc(0, radius.Value, dip.Value, dip.Value + sweep.Value)]);

    private static Complex[] Arc(Complex centre, double radius, double from, double to) =>
        [.. Enumerable.Range(0, Steps + 1)
            .Select(i => centre + Complex.FromPolarCoordinates(radius, double.Lerp(from, to, (double)i / Steps)))];

    /// <summary>Keeps a zone of some size, turned to face its side and then moved along.</summary>
    private void Add(int side, double shift, double size, Complex[] zone) =>
        outlines.AddRange(size > 0
            ? [Array.ConvertAll(zone, point => new Complex(shift + (side * point.Real), point.Imaginary))]
            : []);
}
