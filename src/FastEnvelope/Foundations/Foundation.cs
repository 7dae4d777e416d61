using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A foundation with its soil: one problem, whose <see cref="Envelope"/> a <see cref="Solver"/> finds.</summary>
public abstract class Foundation
{
    private protected Foundation()
    {
    }

    /// <summary>The JSON that it was read from, if it was.</summary>
    internal string? Source { get; set; }

    /// <summary>Reads the text of a problem file, or of an envelope that <see cref="Envelope.Save"/> wrote.</summary>
    /// <exception cref="InvalidInputException">The text is not a valid problem.</exception>
    public static Foundation FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ProblemReader.Read(json);
    }

    internal abstract EnvelopeModel Model(Launcher launcher);

    /// <summary>Overridden where building takes long enough to be watched.</summary>
    internal virtual EnvelopeModel Model(Launcher launcher, Oversight oversight) => Model(launcher);
}
