using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// The loads that a foundation can carry. It is immutable and safe to share between threads. Long calls report progress,
/// from 0 to 1, on the calling thread; once cancelled they throw, and what they have written is incomplete.
/// </summary>
public sealed partial class Envelope
{
    private readonly EnvelopeModel model;
    private readonly ResultWarnings warnings;
    private readonly double requiredFactor;
    private YieldSurface? yieldSurface;

    internal Envelope(Foundation foundation, EnvelopeModel model, double requiredFactor = 1)
    {
        Foundation = foundation;
        (this.model, this.requiredFactor) = (model, requiredFactor);
        warnings = new(model, requiredFactor);
    }

    /// <summary>The problem that this envelope solves.</summary>
    public Foundation Foundation { get; }

    /// <summary>What kind of number its results are.</summary>
    public ResultKind Kind => model.Kind;

    /// <summary>What a user should know before relying on its results, as sentences.</summary>
    public IReadOnlyList<string> Notes => model.Notes;

    /// <summary>The capacity under each positive component alone. It is +∞ where nothing sets a limit.</summary>
    public Load AxisCapacities => model.AxisCapacities;

    /// <summary>
    /// The loads that are proved to be carried, if it is a strip with both bounds or a slice of a
    /// <see cref="SpatialEnvelope"/>, or else null.
    /// </summary>
    public Envelope? Inner => field ??= model.Inner is null ? null : new(Foundation, model.Inner);

    internal EnvelopeModel Model => model;

    /// <summary>Whether the method covers a component. A load with one that it does not cover is refused.</summary>
    public bool Covers(Axis axis) => model.Covers(axis);

    /// <summary>The envelope as a solver needs it: yield value, dissipation and return mapping.</summary>
    /// <exception cref="InvalidInputException">The method's envelope need not be convex.</exception>
    public YieldSurface YieldSurface() => yieldSurface ??= new(model);

    /// <summary>The least and the greatest value that one component takes on the envelope, whatever the others are.</summary>
    public (double Least, double Greatest) Range(Axis axis) =>
        Require.Defined(axis, nameof(axis)) == model.OpenAxis || double.IsInfinity(model.Frame.Scale[axis])
            ? (double.NegativeInfinity, double.PositiveInfinity)
            : (model.Extreme(axis, -1)[axis] + 0, model.Extreme(axis, 1)[axis]);

    /// <summary>The least factor at which <paramref name="held"/> + factor · <paramref name="scaled"/> fails.</summary>
    /// <exception cref="InvalidInputException">A component is not finite.</exception>
    public Capacity Capacity(Load scaled, Load held = default)
    {
        Require.Finite(scaled, nameof(scaled));
        Require.Finite(held, nameof(held));
        model.RequireCovered(new(in scaled), nameof(scaled), -1);
        model.RequireCovered(new(in held), nameof(held), -1);
        Capacity result = model.Capacity(scaled, held);
        warnings.AddTo(new(new(in scaled), new(in held)), new(ref result), default);
        model.AddLowerBounds(new(new(in scaled), new(in held)), new(ref result), default);
        return result;
    }

    /// <summary>The full result for each of many loads. Once warm, it allocates nothing.</summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="capacities">Receives a result for each.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A component is not finite, or the lengths differ.</exception>
    public void Capacities(
        ReadOnlySpan<Load> loads,
        Span<Capacity> capacities,
        ReadOnlySpan<Load> held = default,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Require.Length(capacities.Length, loads.Length, nameof(capacities));
        LoadSpans cases = Checked(loads, held);
        model.Capacities(cases, capacities, new(progress, cancellation));
        warnings.AddTo(cases, capacities, cancellation);
        model.AddLowerBounds(cases, capacities, cancellation);
    }

    /// <summary>
    /// The factor alone for each of many loads: 0 where the held load fails, and +∞ where nothing does.
    /// Once warm, it allocates nothing.
    /// </summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="factors">Receives a factor for each.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">A component is not finite, or the lengths differ.</exception>
    /// <exception cref="ArithmeticException">A search did not converge, which a bare factor could not show.</exception>
    public void Factors(
        ReadOnlySpan<Load> loads,
        Span<double> factors,
        ReadOnlySpan<Load> held = default,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        Require.Length(factors.Length, loads.Length, nameof(factors));
        Require.Apart(factors, MemoryMarshal.Cast<Load, double>(loads), nameof(factors));
        Require.Apart(factors, MemoryMarshal.Cast<Load, double>(held), nameof(factors));
        model.Factors(Checked(loads, held), factors, new(progress, cancellation));
        if (!factors.IsEmpty && !(TensorPrimitives.Min<double>(factors) >= 0))
        {
            throw new ArithmeticException(
                $"The search did not converge for loads[{TensorPrimitives.IndexOfMin<double>(factors)}]. "
                + "Capacities gives the bound that it reached, and the other results.");
        }
    }

    /// <summary>
    /// The velocity and dissipation of a caller's own candidates. One with a parameter that is negative, too large or NaN
    /// is inadmissible, and gets no velocity and a dissipation of +∞. Once warm, it allocates nothing.
    /// </summary>
    /// <param name="mechanism">Any mechanism of this kind of foundation.</param>
    /// <param name="parameters">A row for each candidate, in the order of <see cref="Mechanism.ParameterNames"/>.</param>
    /// <param name="motions">Receives a result for each row.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The lengths do not match.</exception>
    public void Evaluate(
        Mechanism mechanism,
        ReadOnlySpan<double> parameters,
        Span<Motion> motions,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(mechanism);
        Require.Length(parameters.Length, checked(motions.Length * mechanism.ParameterNames.Count), nameof(parameters));
        Require.Apart(MemoryMarshal.Cast<Motion, double>(motions), parameters, nameof(motions));
        model.Evaluate(mechanism, parameters, motions, new(progress, cancellation));
    }

    /// <summary>
    /// The least bound over a caller's own candidates, in all their sign variants, for each of a few loads. Nothing is
    /// refined and no motion is kept, so there may be very many candidates. Once warm, it allocates nothing.
    /// </summary>
    /// <param name="mechanism">Any mechanism of this kind of foundation.</param>
    /// <param name="parameters">A row for each candidate, as <see cref="Evaluate"/> takes them.</param>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="bounds">Receives a result for each load.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// A component is not finite or is over 1e100, or the lengths do not match.
    /// </exception>
    public void LeastBounds(
        Mechanism mechanism,
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<Load> loads,
        Span<CandidateBound> bounds,
        ReadOnlySpan<Load> held = default,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(mechanism);
        int width = mechanism.ParameterNames.Count;
        if (parameters.Length % width != 0)
        {
            throw new InvalidInputException(
                nameof(parameters), $"must be whole rows of {width}, but has {parameters.Length} elements.");
        }

        Require.Length(bounds.Length, loads.Length, nameof(bounds));
        LoadSpans cases = Checked(loads, held);
        Require.Moderate(loads, nameof(loads));
        Require.Moderate(held, nameof(held));
        model.LeastBounds(mechanism, parameters, cases, bounds, new(progress, cancellation));
    }

    /// <summary>The whole envelope, with points spread evenly once each axis is scaled by its own capacity.</summary>
    /// <param name="points">How many, from 6 to 50,000,000. Each takes 80 bytes.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The count is out of range, or the mechanisms leave the envelope open.</exception>
    public Surface Surface(int points = 10_000, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        SurfaceBuilder.Build(
            model, Require.Count(points, 6, FailureLocus.MostPoints, nameof(points)), new(progress, cancellation));

    /// <summary>The closed curve on which one component is fixed, with points spread evenly along it.</summary>
    /// <param name="axis">The component that is fixed.</param>
    /// <param name="value">Its value.</param>
    /// <param name="points">How many, from 3 to 50,000,000.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The plane misses the envelope, or the mechanisms leave the curve open.</exception>
    public Section Section(
        Axis axis, double value, int points = 360, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Require.Defined(axis, nameof(axis));
        if (!double.IsFinite(value))
        {
            throw new InvalidInputException(nameof(value), $"must be a finite number, but is {value}.");
        }

        Require.Count(points, 3, FailureLocus.MostPoints, nameof(points));
        return new SectionBuilder(model, axis, new ProgressScope(progress, cancellation)).Build(value, points);
    }

    /// <summary>
    /// Writes the envelope as versioned JSON, which <see cref="Foundation.FromJson"/> opens in place of a problem. A strip that
    /// has
    /// layers or both bounds then needs no second search. Of any other problem, only the problem is kept: for a footing, use
    /// <see cref="SpatialEnvelope.Save"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The problem is no strip or footing on clay, and was not read from
    /// JSON.</exception>
    public void Save(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        if (model is SliceModel { IsInner: true }
            || (model.Slice is var (axes, held) && (held != default || !axes.SequenceEqual(SpatialAxes.Usual))))
        {
            throw new InvalidInputException(
                "envelope", $"must be the outer surface in V, Hx and My, with nothing held, to be saved.");
        }

        writer.Write(model.SavedText(Foundation));
    }

    private LoadSpans Checked(ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held)
    {
        var cases = LoadSpans.Checked(loads, held);
        model.RequireCovered(loads, nameof(loads));
        model.RequireCovered(held, nameof(held));
        return cases;
    }
}
