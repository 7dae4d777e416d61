using System.Numerics;

namespace FastEnvelope;

/// <summary>A named line of a <see cref="Sketch"/>.</summary>
internal sealed record SketchLine(string Name, Complex[] Points, double Thickness, bool IsDashed = false);

/// <summary>A foundation and its mechanism in a vertical section, for the tool to draw. A point is x + i·depth.</summary>
internal sealed class Sketch
{
    /// <summary>The foundation's size, which sets that of the arrows in the soil.</summary>
    public double Size { get; init; }

    /// <summary>The outline of each zone of soil that moves.</summary>
    public List<Complex[]> Zones { get; } = [];

    /// <summary>The cells of an optimised field, with the place and the velocity of each corner.</summary>
    public (Complex Place, Complex Velocity)[][] Flow { get; set; } = [];

    /// <summary>For each of those cells, whether it moves enough in this plane for an arrow. If null, all do.</summary>
    public bool[]? HasArrow { get; init; }

    public List<SketchLine> Lines { get; } = [];

    public List<(string Name, Complex Place)> Marks { get; } = [];

    public List<(Complex From, Complex To)> Arrows { get; } = [];

    /// <summary>A footing on the surface, and its motion.</summary>
    public static Sketch OfFooting(double width, Velocity motion)
    {
        Sketch sketch = new() { Size = width };
        sketch.Lines.AddRange([new("surface", [-0.8 * width, 0.8 * width], 1), new("foundation", [-width / 2, width / 2], 6)]);
        sketch.AddArrows([.. Enumerable.Range(-2, 5).Select(i => new Complex(i * width / 4, 0))], motion, 0.15 * width);
        return sketch;
    }

    /// <summary>Square cells in a plane of two axes. Each has its velocity in that plane, sized by its whole speed.</summary>
    /// <param name="middles">The cells' places.</param>
    /// <param name="velocities">For each, its velocity along x, along y and down.</param>
    /// <param name="step">Their size.</param>
    /// <param name="across">The plane's first axis.</param>
    /// <param name="down">Its second.</param>
    public static Sketch OfCells(Complex[] middles, double[][] velocities, double step, int across, int down) => new()
    {
        Size = 16 * step * 1.6,
        Flow = [.. middles.Zip(velocities, (middle, whole) =>
        {
            (Complex inPlane, double speed) = (new(whole[across], whole[down]), Math.Sqrt(whole.Sum(part => part * part)));
            Complex velocity = inPlane == 0 ? speed : inPlane * (speed / inPlane.Magnitude);
            return new Complex[] { new(-1, -1), new(1, -1), new(1, 1), new(-1, 1) }
                .Select(corner => (middle + (corner * step / 2), velocity)).ToArray();
        })],
        HasArrow = Array.ConvertAll(velocities, whole =>
            double.Hypot(whole[across], whole[down]) > 0.3 * Math.Abs(whole[3 - across - down])),
    };

    /// <summary>Its flow alone, turned by a complex number of size 1 and then shifted.</summary>
    public Sketch Moved(Complex shift, Complex turn) => new()
    {
        Size = Size,
        HasArrow = HasArrow,
        Flow = Array.ConvertAll(Flow, cell =>
            Array.ConvertAll(cell, corner => ((corner.Place * turn) + shift, corner.Velocity * turn))),
    };

    /// <summary>Adds zones at a scale, once for each side: 1 as they are, or -1 mirrored.</summary>
    public void AddZones(IEnumerable<Complex[]> zones, double scale, params int[] sides) => Zones.AddRange(
        from side in sides
        from zone in zones
        select Array.ConvertAll(zone, at =>
            new Complex(side * at.Real, at.Imaginary) * scale));

    /// <summary>Shows how some points of a rigid body move, given the motion of its point at x = 0 and some depth.</summary>
    public void AddArrows(Complex[] points, Velocity motion, double longest, double depth = 0)
    {
        Complex[] speeds = Array.ConvertAll(
            points, at => new Complex(motion.U - (motion.Omega * (at.Imaginary - depth)), motion.W + (motion.Omega * at.Real)));
        double fastest = speeds.Max(speed => speed.Magnitude);
        Arrows.AddRange(points.Zip(speeds).Where(pair => pair.Second.Magnitude > 0.1 * fastest)
            .Select(pair => (pair.First, pair.First + (pair.Second * (longest / fastest)))));
    }
}
