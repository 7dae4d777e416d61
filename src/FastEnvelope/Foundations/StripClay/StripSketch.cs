using System.Numerics;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>Draws a strip with the mechanism of one of its results.</summary>
internal static class StripSketch
{
    /// <summary>With its skirts, its layers and any field.</summary>
    public static Sketch Of(Envelope envelope, Capacity result)
    {
        Outline body = envelope.Foundation.Outline!;
        (double edge, double tip) = (body.Width / 2, body.Depth);
        Sketch sketch = OfClosedForm(body.Width, result);
        sketch.Flow = result.Mechanism == StripMechanisms.AdaptiveField ? FlowOf((BracketModel)envelope.Model, result)
            : [.. (envelope.Field(result) ?? []).Select(triangle => new[] { triangle.A, triangle.B, triangle.C }
                .Select(at => (new Complex(at.X, at.Depth), new Complex(at.U, at.W))).ToArray())];
        if (tip > 0)
        {
            sketch.Lines.Add(
                new("foundation", [new(-edge, tip), -edge, edge, new(edge, tip), new(body.IsOpen ? edge : -edge, tip)], 6));
        }

        IReadOnlyList<ISoilLayer> layers = body.Ground?.Layers ?? body.Clay?.Layers ?? [];
        sketch.Lines.AddRange(layers.Where(layer => layer.Bottom < tip + body.Width).Select(layer =>
            new SketchLine("layers", [new(-body.Width, layer.Bottom), new(body.Width, layer.Bottom)], 1, IsDashed: true)));
        return sketch;
    }

    /// <summary>With the zones of a closed-form mechanism, which the velocity shows to act as given or mirrored.</summary>
    public static Sketch OfClosedForm(double width, Capacity result)
    {
        Sketch sketch = Sketch.OfFooting(width, result.Velocity);
        if (StripMechanisms.ClosedForm.Contains(result.Mechanism))
        {
            bool mirrored = result.Velocity.W * (result.Mechanism!.Info.Rotates ? result.Velocity.Omega : result.Velocity.U) < 0;
            sketch.AddZones(
                ZoneOutlines.Of(result.Mechanism.Number, StripMechanisms.InKernelUnits(result, width)), width, mirrored ? -1 : 1);
        }

        return sketch;
    }

    /// <summary>A saved envelope keeps no fields, and so has none to draw.</summary>
    private static (Complex Place, Complex Velocity)[][] FlowOf(BracketModel model, Capacity result)
    {
        if (model.SideBehind(result) is not { Source.Field: FlowField field, Image: Image image })
        {
            return [];
        }

        Vhm sign = image.Signs.InPlane;
        (TriangleMesh mesh, double width) = (field.Shape.Mesh, model.Problem.Strip.Width);

        // The ground that stays still would outnumber the mechanism, and set the shading.
        return [.. Enumerable.Range(0, mesh.Triangles).Select(triangle => Enumerable.Range(0, 3).Select(corner => (
                Place: new Complex(mesh[(3 * triangle) + corner].X * image.SignX, mesh[(3 * triangle) + corner].Z) * width,
                Velocity: new Complex(field.In(triangle)[corner].X * sign.H, field.In(triangle)[corner].Z * sign.V))).ToArray())
            .Where(corners => corners.Any(corner => corner.Velocity.Magnitude > 0.02 * field.Motion.Size))];
    }
}
