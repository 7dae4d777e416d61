using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>One capacity, with the mechanism that gives it.</summary>
internal readonly record struct AxialLimit(double Capacity, Mechanism Mechanism, MechanismParameters Parameters = default);

/// <summary>The envelope of a method that covers V alone, and tension only if it has a limit for that.</summary>
internal sealed class AxialModel(Launcher launcher, AxialLimit compression, AxialLimit? tension, ResultKind kind)
    : RadialModel<AxialLaw>(
    launcher,
    new(compression.Capacity, tension?.Capacity ?? 0),
    new(Math.Max(compression.Capacity, 1e-100), 1, 1),
    kind,
    [compression.Mechanism, (tension ?? compression).Mechanism]), IKnownByVelocity
{
    public override Load AxisCapacities => new(compression.Capacity, 0, 0);

    public override bool Covers(Axis axis) => axis == Axis.V;

    public override Load Extreme(Axis axis, double sign) =>
        new(axis != Axis.V ? 0 : sign > 0 ? compression.Capacity : -(tension?.Capacity ?? 0), 0, 0);

    public override void RequireCovered(ReadOnlySpan<Load> loads, string field, int first = 0)
    {
        base.RequireCovered(loads, field, first);
        for (int row = 0; row < loads.Length && tension is null; row++)
        {
            if (loads[row].V < 0)
            {
                throw new InvalidInputException(
                    FieldOf(field, first + row, Axis.V), $"must not be negative, because this method does not cover uplift.");
            }
        }
    }

    public void Resist(ReadOnlySpan<Velocity> velocities, Span<Load> loads)
    {
        for (int row = 0; row < loads.Length; row++)
        {
            loads[row] = Extreme(Axis.V, velocities[row].W);
        }
    }

    protected override EnvelopeFrame Survey() => EnvelopeFrame.Around([Extreme(Axis.V, -1), Extreme(Axis.V, 1)]);

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = base.Read(answers, at, scaled, held);
        return capacity.Mechanism is null
            ? capacity
            : capacity with { Parameters = (capacity.Velocity.W < 0 ? tension ?? compression : compression).Parameters };
    }
}
