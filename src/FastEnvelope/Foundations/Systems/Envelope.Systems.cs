namespace FastEnvelope;

public sealed partial class Envelope
{
    /// <summary>
    /// Each element's force and velocity as a system fails, in the order of its elements. The forces balance the load at
    /// the result's <see cref="Capacity.LowerBound"/>, or about its factor if it has none, and each lies within its element's
    /// yield surface. Where they are not unique, this is one such set.
    /// It is empty unless the status is <see cref="CapacityStatus.Ok"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">A component is not finite, or the problem is no system or element.</exception>
    public IReadOnlyList<ElementState> Forces(Load scaled, Load held = default)
    {
        Require.Finite(scaled, nameof(scaled));
        Require.Finite(held, nameof(held));
        return SystemModel.Of(model).Forces(scaled, held);
    }

    /// <summary>
    /// A system's horizontal capacity in each of some directions in plan, with failure in and out of the plane of loading.
    /// Murff (2012), equation 114. Twisting about the vertical is not considered.
    /// </summary>
    /// <param name="directions">In degrees, from the x axis towards the y axis.</param>
    /// <param name="vertical">The vertical load, which is held at the origin of the plan.</param>
    /// <param name="height">The height of the horizontal load above the mudline.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A number is not finite, or the problem is no system or element.</exception>
    public IReadOnlyList<PlanCapacity> Plan(
        ReadOnlySpan<double> directions, double vertical, double height, CancellationToken cancellation = default)
    {
        foreach (double direction in directions)
        {
            Require.Number(direction, nameof(directions));
        }

        Require.Number(vertical, nameof(vertical));
        Require.Number(height, nameof(height));
        return new PlanSearch(SystemModel.Of(model), vertical, height, cancellation).Find(directions.ToArray());
    }
}
