using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace FastEnvelope;

/// <summary>Loads on an envelope, each with its normal and its governing mechanism.</summary>
public abstract class FailureLocus
{
    internal const int MostPoints = 50_000_000;

    private protected FailureLocus(FailurePoints found, ResultKind kind, Axis? openAxis)
    {
        Points = ImmutableCollectionsMarshal.AsImmutableArray(found.Points);
        Normals = ImmutableCollectionsMarshal.AsImmutableArray(found.Normals);
        Mechanisms = ImmutableCollectionsMarshal.AsImmutableArray(found.Mechanisms);
        (Kind, OpenAxis) = (kind, openAxis);
    }

    /// <summary>The loads at failure.</summary>
    public ImmutableArray<Load> Points { get; }

    /// <summary>The envelope's outward unit normal at each point, which is the velocity at failure.</summary>
    public ImmutableArray<Velocity> Normals { get; }

    /// <summary>The governing mechanism at each point.</summary>
    public ImmutableArray<Mechanism> Mechanisms { get; }

    /// <summary>What kind of number the points are.</summary>
    public ResultKind Kind { get; }

    /// <summary>
    /// The component that nothing limits, or null if the locus is closed. An open locus goes on for ever along it, and the
    /// points cover a stretch as long as the range of V. A surface is then a tube, and a section two straight lines.
    /// </summary>
    public Axis? OpenAxis { get; }
}

/// <summary>A whole envelope, as a triangle mesh.</summary>
public sealed class Surface : FailureLocus
{
    internal Surface(FailurePoints found, Triangle[] triangles, ResultKind kind, Axis? openAxis = null)
        : base(found, kind, openAxis) => Triangles = ImmutableCollectionsMarshal.AsImmutableArray(triangles);

    /// <summary>The faces, anticlockwise from outside when V, H and M are drawn as x, y and z.</summary>
    public ImmutableArray<Triangle> Triangles { get; }
}

/// <summary>A face of a <see cref="Surface"/>, by the indices of its points.</summary>
/// <param name="A">The first corner.</param>
/// <param name="B">The second.</param>
/// <param name="C">The third.</param>
public readonly record struct Triangle(int A, int B, int C);

/// <summary>
/// A plane cut through an envelope. The points run anticlockwise when the two free components, in the order V, H, M,
/// are drawn as x and y. The last joins the first, which is not repeated.
/// </summary>
public sealed class Section : FailureLocus
{
    internal Section(FailurePoints found, Axis axis, double value, ResultKind kind, Axis? openAxis = null)
        : base(found, kind, openAxis) => (Axis, Value) = (axis, value);

    /// <summary>The component that is fixed.</summary>
    public Axis Axis { get; }

    /// <summary>Its value.</summary>
    public double Value { get; }
}
