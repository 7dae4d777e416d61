namespace FastEnvelope;

public sealed partial class SpatialEnvelope
{
    /// <summary>
    /// For a <see cref="FootingGroup"/>: each footing's load in the lower bound that <see cref="Capacity"/> gives, and its motion
    /// in the mechanism of the upper. It solves nothing, so refine for the load first. The list is empty if nothing fails, or if
    /// the held load is not proved.
    /// </summary>
    /// <exception cref="InvalidInputException">It is no group, or was opened from a saved envelope.</exception>
    public IReadOnlyList<FootingForces> Forces(SpatialLoad scaled, SpatialLoad held = default) => Foundation is FootingGroup group
        ? new GroupForces(group).Of(Bounds, scale.RayOf(scaled.Checked(nameof(scaled)), held.Checked(nameof(held))))
        : throw new InvalidInputException("type", $"must be group to give the forces on its footings.");
}
