using System.Globalization;

namespace FastEnvelope.Files;

internal static class NumberText
{
    /// <summary>A finite number with a decimal point and no thousands separator, so that "1,234" is never guessed at.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (TryParsePlain(text, out value))
        {
            return true;
        }

        text = text.Trim();

        // Fortran writes 2.5D+02.
        text = text.IndexOfAny('D', 'd') is int mark and > 0 && text[(mark + 1)..] is ['+' or '-', ..]
            ? string.Concat(text[..mark], "e", text[(mark + 1)..])
            : text;

        // Word processors and PDFs have a minus sign of their own.
        bool typographic = text is ['\u2212' or '\u2013' or '\u2011', not ('-' or '+'), ..];
        bool parsed = double.TryParse(
            typographic ? text[1..] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = typographic ? -value : value;
        return parsed && double.IsFinite(value);
    }

    /// <summary>
    /// The shortest text that reads back exactly. Typed numbers have few decimals, and skip the general search.
    /// </summary>
    public static ReadOnlySpan<char> Format(double number, Span<char> room)
    {
        const int Decimals = 6;
        double scaled = Math.Round(Math.Abs(number) * 1e6);
        if (scaled is not (>= 1e3 and < 1e15) || scaled / 1e6 != Math.Abs(number))
        {
            number.TryFormat(room, out int length, provider: CultureInfo.InvariantCulture);
            return room[..length];
        }

        int at = room.Length;
        for ((long left, int place) = ((long)scaled, 0); left > 0 || place <= Decimals; left /= 10, place++)
        {
            if (place == Decimals)
            {
                room[--at] = '.';
            }

            room[--at] = (char)('0' + (left % 10));
        }

        room[at - 1] = '-';
        return room[(number < 0 ? at - 1 : at)..].TrimEnd('0').TrimEnd('.');
    }

    /// <summary>Up to 15 digits are exact as a whole number, and so one division rounds them correctly.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value)
    {
        ReadOnlySpan<char> digits = text is ['-', ..] ? text[1..] : text;
        (long whole, long scale, int points, value) = (0, 1, 0, 0);
        if (digits is not ([>= '0' and <= '9', ..] and { Length: <= 15 }))
        {
            return false;
        }

        foreach (char next in digits)
        {
            if (char.IsAsciiDigit(next))
            {
                (whole, scale) = ((10 * whole) + (next - '0'), points > 0 ? 10 * scale : 1);
            }
            else if (next != '.' || ++points > 1)
            {
                return false;
            }
        }

        value = (double)whole / scale * (digits.Length < text.Length ? -1 : 1);
        return true;
    }
}
