using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A foundation with its soil: one problem, whose <see cref="Envelope"/> a <see cref="Solver"/> finds.</summary>
public abstract class Foundation
{
    private protected Foundation()
    {
    }

    /// <summary>The units of its numbers, or null if they are not stated. The library converts nothing.</summary>
    public UnitSystem? Units { get => StatedUnits; init => StatedUnits = value; }

    /// <summary>Whether its loads are for the whole of it, or for each unit of its length.</summary>
    public LoadBasis LoadBasis => Basis;

    internal UnitSystem? StatedUnits { get; set; }

    internal virtual LoadBasis Basis => LoadBasis.Whole;

    /// <summary>Whether it is built to be pulled, so that upward loads are no sign of a mistake.</summary>
    internal virtual bool IsAnchor => false;

    /// <summary>The JSON that it was read from, if it was.</summary>
    internal string? Source { get; set; }

    /// <summary>Reads the text of a problem file, or of an envelope that <see cref="Envelope.Save"/> wrote.</summary>
    /// <exception cref="InvalidInputException">The text is not a valid problem.</exception>
    public static Foundation FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ProblemReader.Read(json);
    }

    /// <summary>
    /// A warning on a table of loads as a whole, or null. A result's own warning never depends on the loads beside it.
    /// </summary>
    /// <param name="loads">The loads to scale.</param>
    /// <param name="held">Empty, one load that is held in every case, or one for each.</param>
    /// <exception cref="InvalidInputException">A component is not finite, or the lengths differ.</exception>
    public string? WarningFor(ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held = default)
    {
        var cases = LoadCases.Checked(loads, held);
        (double least, double greatest) = (0, 0);
        for (int row = 0; row < loads.Length && greatest == 0; row++)
        {
            double vertical = loads[row].V + cases.HeldAt(row).V;
            (least, greatest) = (Math.Min(least, vertical), Math.Max(greatest, vertical));
        }

        return least < 0 && greatest == 0 && !IsAnchor
            ? "Every V is upward, which usually means that its sign is wrong: V is positive down."
            : null;
    }

    internal abstract EnvelopeModel Model(Launcher launcher);

    /// <summary>Overridden where building takes long enough to be watched.</summary>
    internal virtual EnvelopeModel Model(Launcher launcher, Oversight oversight) => Model(launcher);
}
