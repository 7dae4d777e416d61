using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Limit.Plane;

namespace FastEnvelope;

public sealed partial class Envelope
{
    /// <summary>
    /// Gives the envelope of a strip with both bounds, with those narrowed for some loads. It keeps all that this one has proved.
    /// A load whose gap cannot be met gets the bounds that were reached, and a warning.
    /// </summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="options">How closely. By default, the least factor is brought within the strip's usual gap.</param>
    /// <param name="progress">Told the bracket of the least factor as it narrows, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">It has no lower bound of its own, or a number is out of range.</exception>
    public Envelope Refine(
        ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held = default, RefineOptions? options = null,
        IProgress<RefineProgress>? progress = null, CancellationToken cancellation = default)
    {
        LoadSpans cases = Checked(loads, held);
        Require.Moderate(loads, nameof(loads));
        Require.Moderate(held, nameof(held));
        var rays = new PlaneRay[loads.Length];
        for (int row = 0; row < rays.Length; row++)
        {
            rays[row] = new(loads[row].ToVhm(), cases.HeldAt(row).ToVhm());
        }

        return Refined(rays, BracketModel.GoalOf(options ?? new(), BracketModel.Of(model).Problem.UsualGap, rays.Length),
            progress, cancellation);
    }

    /// <summary>The same, with the bounds narrowed in every direction. Its notes give the gap that was reached.</summary>
    /// <param name="options">How closely.</param>
    /// <param name="progress">Told the share that is done, on the calling thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">It has no lower bound of its own, or a number is out of range.</exception>
    public Envelope RefineEverywhere(
        RefineOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Envelope refined = new(
            Foundation, BracketModel.Of(model).RefinedEverywhere(options ?? new(), new(progress, cancellation)), requiredFactor);
        progress?.Report(1);
        return refined;
    }

    internal Envelope Refined(PlaneRay[] rays, Goal goal, IProgress<RefineProgress>? progress, CancellationToken cancellation) =>
        new(Foundation, BracketModel.Of(model).Refined(rays, goal, progress, cancellation), requiredFactor);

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
            double width = Foundation.Outline!.Width;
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
