using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Limit.Plane;

namespace FastEnvelope;

public sealed partial class Envelope
{
    /// <summary>
    /// The soil's motion in the optimised field that governs a result, when the footing moves at the result's
    /// <see cref="FastEnvelope.Capacity.Velocity"/>. It is null if another mechanism governs, or none.
    /// </summary>
    /// <param name="capacity">A result of this envelope.</param>
    /// <exception cref="InvalidInputException">It is another envelope's, or this one came from a saved file.</exception>
    public IReadOnlyList<FieldTriangle>? Field(Capacity capacity)
    {
        if (capacity.Mechanism != StripMechanisms.Field)
        {
            return null;
        }

        if (model is PolytopeModel { Fields: null })
        {
            throw new InvalidInputException("type", $"a saved envelope keeps no fields; build it from its problem to get one.");
        }

        if (model is PolytopeModel { Fields: { } fields } tight
            && fields.TryGetValue((int)capacity.Parameters[0], out FieldTrial? field))
        {
            double width = ((StripOnClay)Foundation).Width;
            Vhm own = Array.Find(tight.Polytope.Cuts, cut =>
                cut.Source == new CutSource(StripGround.Field, capacity.Parameters[0])).Velocity;
            foreach (Vhm sign in tight.Polytope.Signs.Where(sign => Velocity.Unit(own * sign) == capacity.Velocity))
            {
                return FieldTriangle.Of(field, width, sign.V * sign.H, sign.V / Math.Sqrt(own.Dot(own)));
            }
        }

        throw new InvalidInputException(nameof(capacity), $"must be a result of this envelope.");
    }
}
