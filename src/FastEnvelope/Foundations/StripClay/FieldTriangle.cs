using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>A corner of a <see cref="FieldTriangle"/>, and the soil's velocity there within that triangle.</summary>
/// <param name="X">The distance to the right of the middle of the base.</param>
/// <param name="Depth">The depth below the surface.</param>
/// <param name="U">The horizontal velocity, positive to the right.</param>
/// <param name="W">The vertical velocity, positive down.</param>
public readonly record struct FieldCorner(double X, double Depth, double U, double W);

/// <summary>
/// Soil whose velocity is linear between three corners. It may slip along each side, and soil in no triangle stays still.
/// </summary>
/// <param name="A">The first corner.</param>
/// <param name="B">The second.</param>
/// <param name="C">The third.</param>
public readonly record struct FieldTriangle(FieldCorner A, FieldCorner B, FieldCorner C)
{
    internal static FieldTriangle[] Of(LinearFlow field, double width, double mirror, double speed) =>
    [
        .. field.Triangles
            .Select(triangle => Array.ConvertAll(triangle, at => new FieldCorner(
                (at.Place.X * width * mirror) + 0, at.Place.Z * width, at.Velocity.X * speed * mirror, at.Velocity.Z * speed)))
            .Select(corners => new FieldTriangle(corners[0], corners[1], corners[2])),
    ];
}
