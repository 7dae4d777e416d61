using System.Buffers;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope;

/// <summary>A convex envelope, as its gauge about an inner load and as gradients for the search of its closest points.</summary>
internal sealed class ConvexBody
{
    // Yield values about a load that is nearer to the surface than this, as a share of the envelope, would be too steep.
    private const double Clearance = 1e-3;
    private const int Block = 4096;

    public ConvexBody(EnvelopeModel model)
    {
        Model = model.WithAccurateNormals();
        Load scale = model.Frame.Scale;
        Covered = Mask(model.Covers);
        Limited = Covered * Mask(axis => axis != model.OpenAxis && double.IsFinite(scale[axis]));
        Sized = Limited * Mask(axis => scale[axis] > 0);
        Scale = new(Sized.V > 0 ? scale.V : 1, Sized.H > 0 ? scale.H : 1, Sized.M > 0 ? scale.M : 1);
        (Load along, Load first, Load second, _) = model.Frame.Basis(Axis.V);
        IsFlat = new[] { along, first, second }.Count(column => column != default) < Limited.Size;
        Centre = model.Frame.Centre == default || HoldsOrigin(model) ? default : model.Frame.Centre;
        Mechanisms = Sized.Size == 3 && Centre == default ? Model as IKnownByMechanism : null;
    }

    /// <summary>The faster search for closest points, if the envelope has one and is a solid about the origin.</summary>
    public IKnownByMechanism? Mechanisms { get; }

    public EnvelopeModel Model { get; }

    public Load Centre { get; }

    public bool IsFlat { get; }

    /// <summary>
    /// These three masks are 1 for an axis that the method covers; that it also limits; and that also has an extent.
    /// </summary>
    public Vhm Covered { get; }

    public Vhm Limited { get; }

    public Vhm Sized { get; }

    /// <summary>The extent along each axis, or else 1.</summary>
    public Vhm Scale { get; }

    /// <summary>Whether the search runs over loads, or else over plastic increments.</summary>
    public bool IsGauge => Model is not IKnownByVelocity;

    public YieldValue Value(Load load, in YieldValue last)
    {
        if (Centre == default && Model.Resume(load, last) is YieldValue resumed)
        {
            return resumed;
        }

        YieldValue found = default;
        Values(new(in load), new(ref found));
        return found;
    }

    public void Values(ReadOnlySpan<Load> loads, Span<YieldValue> values)
    {
        Load[] rays = ArrayPool<Load>.Shared.Rent(Math.Min(loads.Length, Model.Batch));
        for (int start = 0; start < loads.Length; start += Model.Batch)
        {
            int count = Math.Min(Model.Batch, loads.Length - start);
            for (int row = 0; row < count; row++)
            {
                rays[row] = loads[start + row].Plus(-1, Centre);
            }

            Measure(rays.AsSpan(0, count), values.Slice(start, count));
        }

        ArrayPool<Load>.Shared.Return(rays);
    }

    /// <summary>The gradient of the gauge for each load from the centre, or of the dissipation for each velocity.</summary>
    public void Gradients(ReadOnlySpan<Vhm> directions, Span<Vhm> gradients)
    {
        if (Model is IKnownByVelocity known)
        {
            known.Resist(MemoryMarshal.Cast<Vhm, Velocity>(directions), MemoryMarshal.Cast<Vhm, Load>(gradients));
            return;
        }

        YieldValue[] values = ArrayPool<YieldValue>.Shared.Rent(directions.Length);
        Measure(MemoryMarshal.Cast<Vhm, Load>(directions), values);
        for (int row = 0; row < directions.Length; row++)
        {
            gradients[row] = values[row].Gradient.ToVhm();
        }

        ArrayPool<YieldValue>.Shared.Return(values);
    }

    private static Vhm Mask(Func<Axis, bool> has) => new(has(Axis.V) ? 1 : 0, has(Axis.H) ? 1 : 0, has(Axis.M) ? 1 : 0);

    private bool HoldsOrigin(EnvelopeModel model)
    {
        RayBasis basis = model.Frame.Basis(Axis.V);
        return EnvelopeFrame.Directions.All(direction =>
            model.Capacity(Load.Of(basis.Combine(direction.V, direction.H, direction.M).ToVhm() * Sized), default)
                .Factor > Clearance);
    }

    private void Measure(ReadOnlySpan<Load> rays, Span<YieldValue> values)
    {
        Capacity[] found = ArrayPool<Capacity>.Shared.Rent(Math.Min(rays.Length, Block));
        Load centre = Centre;
        for (int start = 0; start < rays.Length; start += Block)
        {
            int count = Math.Min(Block, rays.Length - start);
            Model.Capacities(new(rays.Slice(start, count), new(in centre)), found.AsSpan(0, count), default);
            for (int row = 0; row < count; row++)
            {
                ref Capacity capacity = ref found[row];
                Vhm normal = capacity.Status != CapacityStatus.NotConverged
                    ? capacity.Velocity.ToVhm()
                    : throw new ArithmeticException($"The search did not converge along {rays[start + row]}.");
                double reach = double.IsFinite(capacity.Factor) ? normal.Dot(rays[start + row].ToVhm()) * capacity.Factor : 0;
                values[start + row] = new()
                {
                    Value = capacity.Utilisation - 1,
                    Gradient = Velocity.Of(normal * (reach > 0 ? 1 / reach : 1)),
                };
            }
        }

        ArrayPool<Capacity>.Shared.Return(found);
    }
}
