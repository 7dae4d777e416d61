using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Search;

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
            StripGround strip = new((StripOnClay)Foundation);
            Triple own = strip.VelocityOf(field);
            foreach (Triple sign in tight.Polytope.Signs.Where(sign => Velocity.Unit(own * sign) == capacity.Velocity))
            {
                return FieldTriangle.Of(field, strip.Foundation.Width, sign.V * sign.H, sign.V / Math.Sqrt(own.Dot(own)));
            }
        }

        throw new InvalidInputException(nameof(capacity), $"must be a result of this envelope.");
    }

    /// <summary>
    /// Writes the envelope as versioned JSON, which <see cref="Foundation.FromJson"/> opens in place of a problem. A tight or
    /// layered strip then needs no second search. Of any other problem, only the problem is kept.
    /// </summary>
    /// <exception cref="InvalidInputException">The problem is no strip on clay, and was not read from JSON.</exception>
    public void Save(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write(SavedEnvelope.Write(Foundation, (model as PolytopeModel)?.Polytope.HalfSpaces ?? []));
    }
}
