using System.Globalization;
using System.Text.RegularExpressions;

namespace FastEnvelope;

/// <summary>A unit as the heading of a table may spell it: kN, MN x m, kip-ft, kNm/m, Tonf-m, kPa or 10^3 kN.</summary>
public sealed partial class Unit
{
    private const int LongestText = 40;

    // Each is a force or a length of its own, such as the kN and the m of kPa.
    private readonly List<UnitSymbol> parts = [];
    private double multiple = 1;

    private Unit(string text) => Text = text;

    /// <summary>As it was written.</summary>
    public string Text { get; }

    /// <summary>Its powers of force and length, or null if it involves something else, such as time.</summary>
    internal Dimension? Dimension { get; private set; } = default(Dimension);

    /// <summary>Whether it is written over a length, as kN/m and kNm/m are.</summary>
    internal bool IsPerLength { get; private set; }

    /// <summary>Its size in newtons and metres. It is NaN for a "ton", which may be short, long or metric.</summary>
    internal double Size { get; private set; } = 1;

    /// <summary>Whether it has a foot, an inch or a pound in it.</summary>
    internal bool IsImperial => parts.Exists(part => part.IsImperial);

    /// <summary>Whether it has a "t", which says nothing of being metric.</summary>
    internal bool HasBareTon => parts.Exists(part => part.Name == "t");

    /// <summary>Whether it has a ton of any spelling that is metric only among metric units.</summary>
    internal bool MayHaveOtherTon => parts.Exists(part => part.MayBeOtherTon);

    /// <summary>Reads a unit in any letter case, or gives null if the text is none that is known.</summary>
    public static Unit? Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Unit unit = new(text.Trim());
        if (unit.Text.Length is 0 or > LongestText)
        {
            return null;
        }

        string rest = unit.Text.Replace(" per ", "/", StringComparison.OrdinalIgnoreCase)
            .Replace("m run", "m", StringComparison.OrdinalIgnoreCase);

        // A depth's unit often has its datum, as in mbsf or ft bml.
        if (rest.Contains('b', StringComparison.OrdinalIgnoreCase) && Datum().Match(rest) is { Success: true } datum)
        {
            rest = datum.Groups["length"].Value is "f" or "F" ? "ft" : datum.Groups["length"].Value;
        }

        // In "in MN" the first word is no inch, as it is in "in lb".
        rest = rest is ['i', 'n', ' ', _, 'N', ..] ? rest[3..] : rest;
        if (rest.AsSpan().ContainsAnyInRange('0', '1') && Multiple().Match(rest) is { Success: true } multiple)
        {
            unit.Size = unit.multiple = Math.Pow(10, multiple.Groups["power"] is { Success: true } power
                ? int.Parse(power.Value.Replace('³', '3').Replace('⁶', '6'), CultureInfo.InvariantCulture)
                : multiple.Value.Count('0'));
            rest = rest.Remove(multiple.Index, multiple.Length);
        }

        return rest.Split('/').Index().All(side => unit.Multiply(side.Item, side.Index == 0 ? 1 : -1)) ? unit : null;
    }

    /// <summary>Whether both belong to one consistent set, with the same unit of force and the same of length.</summary>
    internal bool AgreesWith(Unit other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return (multiple == other.multiple || Dimension?.Force == 0 || other.Dimension?.Force == 0)
            && parts.Concat(other.parts).GroupBy(part => part.Dimension)
            .All(kind => kind.DistinctBy(part => part.Size).Count() == 1);
    }

    /// <inheritdoc/>
    public override string ToString() => Text;

    [GeneratedRegex(@"(^|\s)[x×*]?\s*(10\^?(?<power>[³⁶])|(10\^|1e\+?0?)(?<power>\d)|1([, ]?000)+|'000s?)\s*[x×*·]?\s*",
        RegexOptions.IgnoreCase)]
    private static partial Regex Multiple();

    [GeneratedRegex(@"^(?<length>[cm]?m|ft?|in|feet|met(re|er)s?)\.?[\s_,-]*(b\.?(m\.?l|s\.?[fb]|g\.?l)\.?|"
        + @"below[\s_](the\s)?(mud\s?line|sea\s?(bed|floor)|ground(\slevel)?|ml))$", RegexOptions.IgnoreCase)]
    private static partial Regex Datum();

    /// <summary>A power such as 2, ^2, ² or -1, and the text after it.</summary>
    private static int PowerAt(ref ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text.TrimStart('^');
        int sign = digits is ['-' or '⁻', ..] ? -1 : 1;
        digits = sign < 0 ? digits[1..] : digits;
        int power = digits.IsEmpty ? -1 : "123¹²³".IndexOf(digits[0], StringComparison.Ordinal);
        text = power < 0 ? text : digits[1..];
        return power < 0 ? 1 : sign * ((power % 3) + 1);
    }

    /// <summary>
    /// Reads a product of symbols, or gives null. A word such as "min" must not pass for a product of two lengths.
    /// </summary>
    private static (UnitSymbol Symbol, int Power)[]? Factors(string product, Dimension?[] seen)
    {
        foreach (UnitSymbol symbol in UnitSymbol.Starting(product).Where(symbol => !seen.Contains(symbol.Dimension)))
        {
            ReadOnlySpan<char> rest = product.AsSpan(symbol.Name.Length);
            int power = PowerAt(ref rest);
            if ((rest.IsEmpty ? [] : Factors(rest.TrimStart(" \u00A0.·⋅∙•*×xX_-–").ToString(), [.. seen, symbol.Dimension]))
                is { } others)
            {
                return [(symbol, power), .. others];
            }
        }

        return null;
    }

    /// <summary>Multiplies by a product of symbols, raised to a sign.</summary>
    private bool Multiply(string product, int sign)
    {
        var factors = Factors(product.Trim(' ', '(', ')', '.'), []);
        foreach ((UnitSymbol symbol, int power) in factors ?? [])
        {
            Size *= Math.Pow(symbol.Size, sign * power);
            IsPerLength |= symbol.Dimension?.Length * sign * power < 0;
            Dimension = (Dimension, symbol.Dimension) is (Dimension own, Dimension next)
                ? new(own.Force + (sign * power * next.Force), own.Length + (sign * power * next.Length))
                : null;
            parts.AddRange(symbol.Parts);
        }

        return factors is not null;
    }
}
