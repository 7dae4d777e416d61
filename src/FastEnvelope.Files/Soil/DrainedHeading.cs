using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>Knows the headings of drained soil's columns, and the unit of an angle.</summary>
internal static partial class DrainedHeading
{
    // A longer text is a title or a note.
    private const int Longest = 70;

    private const string Start = @"(?<!\p{L})", End = @"(?!\p{L})";

    /// <summary>The field that a heading names, or null if it is none of drained soil's.</summary>
    public static SoilField? FieldOf(string heading)
    {
        string words = WordsOf(heading);
        return heading.Length > Longest || Foreign().IsMatch(words) || Interface().IsMatch(words) ? null
            : Dilation().IsMatch(words) ? SoilField.DilationAngle
            : Friction().IsMatch(words) ? SoilField.FrictionAngle
            : Cohesion().IsMatch(words) ? SoilField.Cohesion
            : null;
    }

    /// <summary>Whether it has no word, such as "peak" or "low", that tells it from a like column.</summary>
    public static bool IsPlain(string heading) => !Idle().Replace(WordsOf(heading), "").Any(char.IsLetterOrDigit);

    /// <summary>Whether it names the friction between soil and steel, which belongs to the footing and to no layer.</summary>
    public static bool IsInterfaceAngle(string heading) => Interface().IsMatch(WordsOf(heading));

    /// <summary>The degrees in one of a column's units, or null if it is in grades or per cent.</summary>
    public static double? DegreesIn(string headingAndUnit) =>
        Radians().IsMatch(headingAndUnit) ? double.RadiansToDegrees(1) : OtherAngle().IsMatch(headingAndUnit) ? null : 1;

    private static string WordsOf(string heading) => Joint().Replace(SoilHeading.WithoutUnit(heading), " ").ToLowerInvariant();

    [GeneratedRegex(@"_|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Joint();

    // These make it an undrained parameter or some other quantity, as in "φu", "tan φ" or "cohesion method".
    [GeneratedRegex(Start + "(undrained|total|uu?|su|cu|tan|sin|ratio|factor|method|source|type|gradient)" + End)]
    private static partial Regex Foreign();

    [GeneratedRegex(Start + @"(delta|δ)\W*((deg|rad)\p{L}*\W*)?$|(interface|wall|pile|steel|skin|shaft).*(angle|phi|[φϕδ])")]
    private static partial Regex Interface();

    [GeneratedRegex(@"dilat(at)?ion|dilatancy|ψ|^\W*psi" + End)]
    private static partial Regex Dilation();

    [GeneratedRegex(Start + "phi" + End + @"|[φϕø](?!u)|friction\W*angle|angle of (internal )?(friction|shear)")]
    private static partial Regex Friction();

    [GeneratedRegex("cohesion" + End + "|" + Start + @"c\s*(['′’´`]|prime|eff)|^\W*c\W*$")]
    private static partial Regex Cohesion();

    [GeneratedRegex(Start + "(phi|[φϕøψ]|psi|c|friction|angle|of|internal|shear(ing)?|resistance|cohesion|dilat(at)?ion|"
        + "dilatancy|eff(ective)?|drained|prime|soil|in|deg(rees?)?|rad(ians?)?)" + End)]
    private static partial Regex Idle();

    [GeneratedRegex(Start + "rad(ian)?s?" + End, RegexOptions.IgnoreCase)]
    private static partial Regex Radians();

    [GeneratedRegex(Start + "(gons?|grades|grads|mrad)" + End + @"|\W%", RegexOptions.IgnoreCase)]
    private static partial Regex OtherAngle();
}
