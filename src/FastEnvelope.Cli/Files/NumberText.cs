using System.Globalization;

namespace FastEnvelope.Cli.Files;

internal static class NumberText
{
    /// <summary>A finite number with a decimal point and no thousands separator, so that "1,234" is never guessed at.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        text = text.Trim();

        // Word processors and PDFs have a minus sign of their own.
        bool typographic = text is ['\u2212' or '\u2013' or '\u2011', not ('-' or '+'), ..];
        bool parsed = double.TryParse(typographic ? text[1..] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = typographic ? -value : value;
        return parsed && double.IsFinite(value);
    }
}
