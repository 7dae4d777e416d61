namespace FastEnvelope;

public sealed partial class Solver
{
    /// <summary>
    /// Builds a rough envelope in six components, which already has both bounds on every load. On ground with friction
    /// its lower bounds are 0 or little more. Narrow them with
    /// <see cref="FastEnvelope.SpatialEnvelope.Refine"/>. One that was saved is opened as it was, without solving.
    /// </summary>
    /// <param name="foundation">One that <see cref="Foundation.IsSpatial"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The foundation takes only three components.</exception>
    public SpatialEnvelope SpatialEnvelope(Foundation foundation, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(foundation);
        return FastEnvelope.SpatialEnvelope.Seeded(
            Launcher,
            foundation.IsSpatial ? foundation
                : throw new InvalidInputException(
                    "type", $"must be a group, or a footing or a footing-clay that is no strip, to take six components."),
            Options,
            cancellation);
    }
}
