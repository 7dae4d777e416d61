using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A part of the base: a rectangle under a rectangular footing, and an ellipse under a round one.</summary>
internal readonly record struct BasePatch(double X, double Y, double HalfWidth, double HalfLength, double Area);

/// <summary>
/// A footing whose plan has integrals in closed form. Its least width is 1, and the soil near it has a strength of about 1.
/// </summary>
/// <param name="footing">Its cells.</param>
internal abstract class FootingShape(Footing footing)
{
    public Footing Footing { get; } = footing;

    public Symmetry Symmetry { get; } = new(footing);

    /// <summary>Its reach along x.</summary>
    public double HalfWidth { get; } = footing.LinesAlong(Direction.X)[^1];

    /// <summary>Its reach along y.</summary>
    public double HalfLength { get; } = footing.LinesAlong(footing.Plan.IsRound ? Direction.X : Direction.Y)[^1];

    public bool IsRound => Footing.Plan.IsRound;

    public abstract double Area { get; }

    public abstract double Perimeter { get; }

    /// <summary>The corners of a convex polygon that holds the base, anticlockwise.</summary>
    public abstract (double X, double Y)[] Corners { get; }

    /// <summary>The faces of a convex polygon that lies within the base.</summary>
    public abstract RoofFace[] Roof { get; }

    public static double SlipAt(in SixVector motion, (double X, double Y) place) =>
        double.Hypot(motion.Hx - (motion.T * place.Y), motion.Hy + (motion.T * place.X));

    /// <summary>At least the integral of a motion's slip over the base.</summary>
    public abstract double SlipIntegral(SixVector motion);

    /// <summary>At least the integral of the settlement times the distance to the edge, where the base moves down.</summary>
    public abstract double SqueezeIntegral(SixVector motion);

    /// <summary>A slip with each of the least lifts that clear some multiple of it at all the corners.</summary>
    public abstract IEnumerable<SixVector> Lifted(SixVector slip, double multiple);

    /// <summary>A patch at the base's edge, whose sizes are about some shares of the base's own.</summary>
    public abstract BasePatch PatchAtEdge(double ofWidth, double ofLength);
}
