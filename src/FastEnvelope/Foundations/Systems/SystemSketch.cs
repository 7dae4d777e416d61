using System.Numerics;

namespace FastEnvelope;

/// <summary>Draws a structure on its elements, which are not to scale.</summary>
internal static class SystemSketch
{
    public static Sketch Of(IReadOnlyList<Element> elements, Velocity motion)
    {
        (double left, double right) =
            (Math.Min(elements.Min(element => element.X), 0), Math.Max(elements.Max(element => element.X), 0));
        double size = right > left ? right - left : 1;
        Sketch sketch = new() { Size = size };
        sketch.Lines.Add(new("structure", [left, new(left, -size / 5), new(right, -size / 5), right], 4));
        sketch.Lines.AddRange(elements.Select(element => new SketchLine(
            "elements",
            element.Foundation is ElementFoundation { IsDeep: true }
                ? [element.X, new(element.X + (size / 3 * element.Rake.X), size / 3)]
                : [element.X - (size / 14), element.X + (size / 14)],
            5)));
        sketch.AddArrows([.. elements.Select(element => new Complex(element.X, 0)).Distinct()], motion, size / 6);
        if (motion.CentreOfRotation() is (double x, double depth) && double.Hypot(x, depth) < 3 * size)
        {
            sketch.Marks.Add(("centre of rotation", new(x, depth)));
        }

        return sketch;
    }
}
