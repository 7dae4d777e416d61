using System.Numerics;

namespace FastEnvelope;

/// <summary>Draws a structure on its elements. Only those that know their own size are to scale.</summary>
internal static class SystemSketch
{
    public static Sketch Of(IReadOnlyList<Element> elements, Velocity motion)
    {
        (double left, double right) =
            (Math.Min(elements.Min(element => element.X), 0), Math.Max(elements.Max(element => element.X), 0));
        double size = Math.Max(right - left, elements.Max(element => element.Foundation.Outline?.Depth ?? 0));
        size = size > 0 ? size : 1;
        Sketch sketch = new() { Size = size };
        if (elements is not [{ X: 0, Foundation.Outline.Depth: > 0 }])
        {
            sketch.Lines.Add(new("structure", [left, new(left, -size / 5), new(right, -size / 5), right], 4));
        }

        sketch.Lines.AddRange(elements.Select(element => new SketchLine("elements", ShapeOf(element, size), 5)));
        sketch.AddArrows([.. elements.Select(element => new Complex(element.X, 0)).Distinct()], motion, size / 6);
        if (motion.CentreOfRotation() is (double x, double depth) && double.Hypot(x, depth) < 3 * size)
        {
            sketch.Marks.Add(("centre of rotation", new(x, depth)));
        }

        return sketch;
    }

    /// <summary>Depths are from the point at which the element takes its load.</summary>
    private static Complex[] ShapeOf(Element element, double size) => element.Foundation switch
    {
        { Outline: { Depth: > 0 } body } => Array.ConvertAll<Complex, Complex>(
            [new(-0.5, 1), -0.5, 0.5, new(0.5, 1)], at =>
                new(element.X + (at.Real * body.Width), (at.Imaginary * body.Depth) - body.LoadDepth)),
        ElementFoundation { IsDeep: true } => [element.X, new(element.X + (size / 3 * element.Rake.X), size / 3)],
        _ => [element.X - (size / 14), element.X + (size / 14)],
    };
}
