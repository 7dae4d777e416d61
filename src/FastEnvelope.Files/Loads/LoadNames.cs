using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>The names that engineers and their programs give to forces and moments.</summary>
internal static partial class LoadNames
{
    private static readonly string[] Twists = ["t", "mt", "torsion", "torque"];
    private static readonly string[] Suffixes = ["", "s", "d", "k", "ed", "max", "min", "ult", "tot", "load", "force"];

    /// <summary>Whether a heading is a usual one for this load.</summary>
    public static bool Resembles(string heading, LoadScheme scheme, int component) =>
        HasWord(heading, scheme.Lookalikes[component]);

    /// <summary>Whether a heading is that of an axial force, beside which V means a shear.</summary>
    public static bool IsAxialForce(string heading) => AxialForce().IsMatch(Heading.Of(heading).Name);

    /// <summary>Whether a heading is that of any force or moment, by its unit if it has one and otherwise by its name.</summary>
    public static bool IsLoad(string heading, string unit) => Unit.Parse(unit) is Unit known
        ? known.Dimension is (1, >= -1 and <= 1)
        : Array.Exists([.. LoadScheme.Plane.Lookalikes, Twists], stems => HasWord(heading, stems))
            || (Component().IsMatch(Heading.Of(heading).Name) && !CellText.NamesCases(heading));

    /// <summary>Whether two headings differ only in a letter or digit that names an axis, as RxnFY and RxnFZ do.</summary>
    public static bool AreSiblings(string first, string second) =>
        (Heading.Of(first).Name.TrimStart('-', '+'), Heading.Of(second).Name.TrimStart('-', '+')) is var (a, b)
        && a.Length == b.Length && a.Length > 0
        && a.Zip(b).Where(pair => pair.First != pair.Second).ToArray() is { Length: 1 or 2 } differences
        && differences.All(pair => "xyzXYZ123456FMfm".Contains(pair.First) && "xyzXYZ123456FMfm".Contains(pair.Second));

    /// <summary>Whether any word of a name, before its units, is one of some stems.</summary>
    private static bool HasWord(string name, string[] stems)
    {
        string[] words = new string([.. name.TrimStart('[', '(').Split('[', '(', '/')[0].Select(c => char.IsLetter(c) ? c : ' ')])
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // In depth_m or time_h the letter is a unit.
        return words.Where((word, place) => place == 0 || word is not ("m" or "h" or "t"))
            .Any(word => stems.Any(stem =>
            Suffixes.Any(suffix => word.Equals(stem + suffix, StringComparison.OrdinalIgnoreCase))));
    }

    [GeneratedRegex(@"^([NP]([ _]?(?i:ed|d|k|z|u|max|min))?|(?i:axial.*|normal.*|fz))$")]
    private static partial Regex AxialForce();

    [GeneratedRegex(
        @"(?i:force|kraft|react|rxn|moment|shear|torq|tors|thrust|uplift|tension|^\W*weight|\bload\W*[xyz123]$|\wlast\b|effort|"
            + @"fairten|anchten)|"
        + @"^([HVFM]_?(?i:res|b|dead|live|wind|wave|cur\w*|env|dyn|stat|perm|var|seis\w*)|[CTS][FM][1-6])$|"
        + @"^\W*(?i:r?[fmpqrnvt][ _.-]?([xyz]{1,2}|[1-6]{1,2}|[hvn])|(?-i:[FPQW]))(\b|_)|(?<=\P{Lu})[FM][XYZxyz]")]
    private static partial Regex Component();
}
