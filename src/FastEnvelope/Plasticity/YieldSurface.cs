using System.Runtime.InteropServices;

namespace FastEnvelope;

/// <summary>
/// A convex envelope as the yield surface of a perfectly plastic element with associated flow. It is immutable and safe to
/// share between threads, and once warm it allocates nothing. A search that does not converge throws
/// <see cref="ArithmeticException"/>.
/// </summary>
public sealed class YieldSurface
{
    private readonly ConvexBody body;
    private readonly ReturnMapper mapper;

    internal YieldSurface(EnvelopeModel model)
    {
        body = model.IsConvex
            ? new(model)
            : throw new InvalidInputException(
                "type",
                $"this method's envelope need not be convex, so it is no yield surface. A yield-table of its points is one.");
        mapper = new(body);
    }

    /// <summary>Where yield values are measured from: the zero load, or a load well inside if that lies on the surface.</summary>
    public Load Centre => body.Centre;

    /// <summary>The yield value and its gradient.</summary>
    /// <param name="load">The load.</param>
    /// <param name="last">The answer for a nearby load, as a start. It changes the time taken, and only the last digits.</param>
    /// <exception cref="InvalidInputException">A component is not finite, or is not covered.</exception>
    public YieldValue Value(Load load, in YieldValue last = default)
    {
        Require.Finite(load, nameof(load));
        body.Model.RequireCovered(new(in load), nameof(load), -1);
        return body.Value(load, last);
    }

    /// <summary>The yield value and its gradient for each of many loads.</summary>
    /// <exception cref="InvalidInputException">A component is not finite or not covered, or the lengths differ.</exception>
    public void Values(ReadOnlySpan<Load> loads, Span<YieldValue> values)
    {
        Require.Length(values.Length, loads.Length, nameof(values));
        Require.Finite(loads, nameof(loads));
        body.Model.RequireCovered(loads, nameof(loads));
        body.Values(loads, values);
    }

    /// <summary>The dissipation for a velocity, with the load that does that work.</summary>
    /// <exception cref="InvalidInputException">A component is not finite, or is conjugate to one that is not covered.</exception>
    public Dissipation Dissipation(Velocity velocity)
    {
        Dissipation found = default;
        Dissipations(new(in velocity), new(ref found));
        return found;
    }

    /// <summary>The dissipation for each of many velocities.</summary>
    /// <exception cref="InvalidInputException">A component is not finite or not covered, or the lengths differ.</exception>
    public void Dissipations(ReadOnlySpan<Velocity> velocities, Span<Dissipation> dissipations)
    {
        Require.Length(dissipations.Length, velocities.Length, nameof(dissipations));
        Check(MemoryMarshal.Cast<Velocity, Load>(velocities), nameof(velocities));
        mapper.Dissipate(velocities, dissipations);
    }

    /// <summary>Returns a trial load to the closest point of the envelope, by a backward Euler step.</summary>
    /// <param name="trial">The last load, plus the stiffness times the step's displacements.</param>
    /// <param name="stiffness">The elastic stiffness, which is positive definite.</param>
    /// <param name="last">The answer for a nearby trial, as a start.</param>
    /// <exception cref="InvalidInputException">The trial is not finite or not covered, or the stiffness is not valid.</exception>
    public PlasticStep Return(Load trial, Stiffness stiffness, in PlasticStep last = default)
    {
        PlasticStep found = default;
        Returns(new(in trial), new(in stiffness), new(ref found), new(in last));
        return found;
    }

    /// <summary>Returns each of many trial loads.</summary>
    /// <param name="trials">The trial loads.</param>
    /// <param name="stiffnesses">One for all, or one for each.</param>
    /// <param name="steps">Receives a result for each.</param>
    /// <param name="last">Empty, or a start for each. It may be the same memory as <paramref name="steps"/>.</param>
    /// <exception cref="InvalidInputException">A trial or a stiffness is not valid, or the lengths differ.</exception>
    public void Returns(
        ReadOnlySpan<Load> trials, ReadOnlySpan<Stiffness> stiffnesses, Span<PlasticStep> steps,
        ReadOnlySpan<PlasticStep> last = default)
    {
        Require.Length(steps.Length, trials.Length, nameof(steps));
        Require.Length(stiffnesses.Length, stiffnesses.Length == 1 ? 1 : trials.Length, nameof(stiffnesses));
        Require.Length(last.Length, last.IsEmpty ? 0 : trials.Length, nameof(last));
        Check(trials, nameof(trials));
        for (int row = 0; row < stiffnesses.Length; row++)
        {
            ElasticFrame.Require(stiffnesses[row], body.Covered, nameof(stiffnesses), row);
        }

        mapper.Return(trials, stiffnesses, steps, last);
    }

    private void Check(ReadOnlySpan<Load> given, string field)
    {
        Require.Finite(given, field);
        Require.Moderate(given, field);
        body.Model.RequireCovered(given, field);
    }
}
