using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A foundation with its soil: one problem, whose <see cref="Envelope"/> a <see cref="Solver"/> finds.</summary>
public abstract class Foundation
{
    private protected Foundation()
    {
    }

    /// <summary>Reads the text of a problem file.</summary>
    /// <exception cref="InvalidInputException">The text is not a valid problem.</exception>
    public static Foundation FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ProblemReader.Read(json);
    }

    internal abstract EnvelopeModel Model(Launcher launcher);
}
