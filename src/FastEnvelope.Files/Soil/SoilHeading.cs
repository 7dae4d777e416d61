using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

internal enum SoilQuantity
{
    Other,
    Depth,
    Strength,
    RemouldedStrength,

    /// <summary>The rise in strength with depth.</summary>
    Gradient,

    /// <summary>A unit weight that does not say whether it is the effective or the total one.</summary>
    Weight,
    EffectiveWeight,
    TotalWeight,
}

/// <summary>Which end of a layer a column is for.</summary>
internal enum LayerEnd
{
    Neither,
    Top,
    Bottom,
}

/// <summary>What the words of a soil table's heading say that its column holds.</summary>
/// <param name="Quantity">What is measured.</param>
/// <param name="End">Where in a layer.</param>
/// <param name="Qualifier">The words that are left over, such as "low" in "Su low, top". They tell like columns apart.</param>
internal readonly partial record struct SoilHeading(SoilQuantity Quantity, LayerEnd End, string Qualifier)
{
    // A longer text is a title or a note.
    private const int MostWords = 9;

    private static readonly string[] PlainWords = ["depth", "z", "top", "bottom", "su", "cu", "gamma"];
    private static readonly string[] DepthWords = ["depth", "z"];
    private static readonly string[] StrengthWords = ["su", "cu", "strength"];
    private static readonly string[] WeightWords = ["gamma", "γ", "weight", "wt", "uw", "suw", "density"];
    private static readonly string[] TopWords = ["top", "from", "start"];
    private static readonly string[] BottomWords = ["bottom", "bot", "bott", "btm", "base", "to", "end"];
    private static readonly string[] EffectiveWords = ["effective", "eff", "submerged", "subm", "sub", "buoyant", "prime", "suw"];

    // A subscript b is bulk to some authors and buoyant to others, so it is never taken as effective.
    private static readonly string[] TotalWords =
        ["total", "tot", "t", "bulk", "b", "saturated", "sat", "wet", "moist", "gross", "natural", "nat", "situ", "density"];

    private static readonly string[] RemouldedWords = ["remoulded", "remolded", "remould", "rem", "r", "residual", "res"];
    private static readonly string[] GradientWords = ["gradient", "grad", "increase", "slope", "rate"];

    // With one of these a column is about something else, as in "water depth", "su ratio" or "dry unit weight".
    private static readonly string[] OtherWords =
        ["water", "w", "dry", "relative", "ratio", "sigma", "σ", "method", "source", "type", "compressive", "tensile", "sea"];

    private static readonly string[] IdleWords =
    [
        "undrained", "shear", "unit", "layer", "of", "at", "in", "the", "soil", "below", "mudline", "seabed", "seafloor", "bml",
        "bsf", "bsb", "bgl",
    ];

    /// <summary>Whether it calls itself a low or cautious estimate.</summary>
    public bool IsLowEstimate =>
        Qualifier.Split(' ').Any(word => word is "low" or "lower" or "le" or "lb" or "min" or "cautious");

    public static SoilHeading Of(string heading)
    {
        List<string> words = WordsOf(heading);
        bool Has(string[] kind) => words.Exists(kind.Contains);
        SoilQuantity quantity = words.Count > MostWords || Has(OtherWords) ? SoilQuantity.Other
            : Has(GradientWords) && (Has(StrengthWords) || words is ["gradient"]) ? SoilQuantity.Gradient
            : Has(StrengthWords) ? (Has(RemouldedWords) ? SoilQuantity.RemouldedStrength : SoilQuantity.Strength)
            : Has(WeightWords) ? WeightIn(words)
            : Has(DepthWords) ? SoilQuantity.Depth
            : SoilQuantity.Other;

        // A single letter or a 0 marks an end only beside a depth or a strength, as in z_t or su0.
        bool takesLetters = quantity is SoilQuantity.Depth or SoilQuantity.Strength;
        string[] tops = takesLetters ? [.. TopWords, "t", "0"] : TopWords;
        string[] bottoms = takesLetters ? [.. BottomWords, "b"] : BottomWords;

        // In "depth to top" the first word is no end.
        LayerEnd end = Has(tops) ? LayerEnd.Top : Has(bottoms) ? LayerEnd.Bottom : LayerEnd.Neither;
        string[] known = [.. DepthWords, .. StrengthWords, .. WeightWords, .. EffectiveWords, .. tops, .. bottoms, .. IdleWords];
        string qualifier = string.Join(' ', words.Where(word => !known.Contains(word)));
        bool isBareEnd = quantity == SoilQuantity.Other && end != LayerEnd.Neither && qualifier.Length == 0;
        return new(isBareEnd ? SoilQuantity.Depth : quantity, end, qualifier);
    }

    /// <summary>A heading without its unit, but with any remark in brackets.</summary>
    public static string WithoutUnit(string heading)
    {
        string unit = Heading.Of(heading).Unit;
        int at = Unit.Parse(unit) is null || IsSubscript(unit) ? -1 : heading.LastIndexOf(unit, StringComparison.Ordinal);
        return at < 0 ? heading.Trim()
            : heading.Remove(at, unit.Length).Replace("[]", "").Replace("()", "").Trim(' ', '_', '/', ',');
    }

    /// <summary>No quantity of soil is in tonnes, so the t of su_t or γ_t is for the top or the total.</summary>
    public static bool IsSubscript(string unit) => unit == "t";

    private static SoilQuantity WeightIn(List<string> words) =>
        words.Exists(EffectiveWords.Contains) ? SoilQuantity.EffectiveWeight
        : words.Exists(TotalWords.Contains) ? SoilQuantity.TotalWeight
        : words.Contains("unit") || !words.Exists(word => word is "weight" or "wt") ? SoilQuantity.Weight
        : SoilQuantity.Other;

    private static List<string> WordsOf(string heading)
    {
        // The patterns are slow to start, and most headings are one plain word.
        string text = WithoutUnit(heading);
        if (PlainWords.Contains(text))
        {
            return [text];
        }

        text = Datum().Replace(SquareBrackets().Replace(text, found => found.Value.Contains('/') ? " " : found.Value), " ");
        text = Prime().Replace(Subscript().Replace(text, "$1u"), " prime ");
        List<string> words = [];
        foreach (string word in Word().Matches(text).Select(found => found.Value.ToLowerInvariant()))
        {
            Match joined = JoinedWords().Match(word);
            words.AddRange(joined.Success ? joined.Groups[1].Captures.Select(part => part.Value) : [word]);
        }

        return words;
    }

    [GeneratedRegex(@"\[[^\]]*\]")]
    private static partial Regex SquareBrackets();

    [GeneratedRegex(@"(?<!\p{L})([sc])[_ ]?u(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Subscript();

    [GeneratedRegex(@"(below|from)[\s_]+(the\s+)?(datum|mud\s?line|sea\s?(bed|floor)|ground|surface)", RegexOptions.IgnoreCase)]
    private static partial Regex Datum();

    [GeneratedRegex("['′’´`]")]
    private static partial Regex Prime();

    [GeneratedRegex(@"[γΓσ]|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+")]
    private static partial Regex Word();

    [GeneratedRegex("^(depth|below|mudline|seabed|undrained|shear|strength|effective|submerged|total|bulk|unit|weight|gamma|"
        + "bottom|base|from|top|bot|btm|eff|sat|sub|low|high|su|cu|to|z)+$")]
    private static partial Regex JoinedWords();
}
