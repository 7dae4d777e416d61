namespace FastEnvelope.Cli.Design;

/// <summary>Builds the envelope of a problem of three components, and narrows a strip's two bounds as far as was asked.</summary>
internal sealed class StripBracketing(Session session, Solver solver, RefineOptions options) : IProgress<RefineProgress>
{
    /// <summary>An envelope for some loads. If a gap is asked of each, the rest of it need not be built.</summary>
    public Envelope ForLoads(Foundation foundation, CancellationToken cancellation = default) => options.Gap is null
        ? solver.Envelope(foundation, session, cancellation)
        : solver.RoughEnvelope(foundation, cancellation);

    /// <summary>An envelope for every load.</summary>
    public Envelope Whole(Foundation foundation) => solver.Envelope(foundation, session) is var envelope
        && foundation.HasBothBounds && (options.Gap is not null || options.Effort > 1)
        ? Session.UntilInterrupted(cancellation => envelope.RefineEverywhere(options, session, cancellation))
        : envelope;

    /// <summary>
    /// With no gap asked, the least factor gets the usual one, unless the envelope was saved or the strip is tight.
    /// </summary>
    public Envelope Narrowed(Envelope envelope, ReadOnlySpan<Load> scaled, ReadOnlySpan<Load> held) =>
        options.Gap is null && !envelope.Foundation.RefinesUnasked ? envelope : Refined(envelope, [.. scaled], [.. held]);

    /// <summary>An envelope that is built and narrowed for some loads alone, which is far quicker than a whole one.</summary>
    public Envelope OnlyFor(Foundation foundation, Load[] scaled, Load[] held) =>
        Refined(Session.UntilInterrupted(cancellation => solver.RoughEnvelope(foundation, cancellation)), scaled, held);

    public void Report(RefineProgress value) => Bracketing.Show(session, value);

    private Envelope Refined(Envelope envelope, Load[] scaled, Load[] held) =>
        Session.UntilInterrupted(cancellation => envelope.Refine(scaled, held, options, this, cancellation));
}
