using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>Takes loads of six components to the kernels' axes and units, in which they are net of those at rest.</summary>
internal abstract class LoadScale
{
    /// <summary>The caller's length in one of the kernels'.</summary>
    public double Length { get; protected init; }

    /// <summary>The same for a stress.</summary>
    public double Strength { get; protected init; }

    public LoadFrame Frame { get; protected init; } = new(0, 0, 0, default);

    /// <summary>The caller's load for each of the kernels' units.</summary>
    public SixVector Unit => new SixVector(1, 1, 1, Length, Length, Length) * (Strength * Length * Length);

    public SixVector PerUnit => Unit.Each(size => 1 / size);

    /// <summary>The load at rest, in the kernels' terms.</summary>
    public SixVector Displaced { get; protected init; }

    public SixVector LoadToKernel(SixVector load) => Frame.LoadToOwn(load) * PerUnit;

    public SixVector LoadToCaller(SixVector load) => Frame.LoadToCaller(load * Unit);

    /// <summary>The motion on which the caller's loads do the work that the kernels' do on this one.</summary>
    public SixVector MotionToCaller(SixVector motion) => Frame.MotionToCaller(motion * PerUnit);

    public SixVector MotionToKernel(SixVector motion) => Frame.MotionToOwn(motion) * Unit;

    /// <summary>A load that keeps the kernels' units.</summary>
    public SixVector LoadAlongCallersAxes(SixVector load) => Frame.IsCallers ? load : LoadToCaller(load) * PerUnit;

    /// <summary>The same for a motion.</summary>
    public SixVector MotionAlongCallersAxes(SixVector motion) => Frame.IsCallers ? motion : MotionToCaller(motion) * Unit;

    /// <summary>
    /// A block is safest where its V equals the weight that it displaces, so a ray that scales all of V enters there.
    /// </summary>
    public SpatialRay RayOf(SpatialLoad scaled, SpatialLoad held)
    {
        SpatialRay ray = new(ToKernel(scaled), ToKernel(held) - Displaced);
        return held.V == 0 && ray.Scaled.V > 0 ? ray with { Entry = Math.Min(Displaced.V / ray.Scaled.V, 1) } : ray;
    }

    /// <summary>Checks some loads, each with no held load, the only one, or its own.</summary>
    public SpatialRay[] RaysOf(ReadOnlySpan<SpatialLoad> loads, ReadOnlySpan<SpatialLoad> held)
    {
        if (held.Length > 1 && held.Length != loads.Length)
        {
            throw new InvalidInputException(nameof(held), $"must have 0, 1 or {loads.Length} elements, but has {held.Length}.");
        }

        var rays = new SpatialRay[loads.Length];
        for (int row = 0; row < rays.Length; row++)
        {
            int own = held.Length > 1 ? row : 0;
            rays[row] =
                RayOf(loads[row].Checked(nameof(loads), row), held.IsEmpty ? default : held[own].Checked(nameof(held), own));
        }

        return rays;
    }

    /// <summary>A component whose square would underflow is taken as none.</summary>
    private SixVector ToKernel(SpatialLoad load) =>
        LoadToKernel(load.ToVector()).Each(part => Math.Abs(part) < 1e-140 ? 0 : part);
}
