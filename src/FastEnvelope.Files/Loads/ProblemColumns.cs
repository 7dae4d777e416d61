using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>Knows the columns of a load table that speak of the foundation or its soil, which only a sweep would use.</summary>
internal sealed partial class ProblemColumns(Foundation foundation)
{
    // Reading the keys would slow every start, and most tables have no column that needs them.
    private readonly Lazy<ProblemFields?> fields = new(() => foundation.Source is string text ? new(text) : null);

    /// <summary>A heading as a key of a problem file would be spelt.</summary>
    public static string KeyOf(string heading) =>
        string.Concat(Heading.Of(heading).Name.Where(letter => letter is not (' ' or '_' or '-')));

    public static bool NamesUnits(string heading) => KeyOf(heading).ToUpperInvariant() is "UNIT" or "UNITS";

    /// <summary>Whether a heading is a key of this problem, spelt in any way.</summary>
    public bool NamesKey(string heading) => !CellText.NamesCases(heading) && fields.Value is ProblemFields problem
        && (problem.IsKey(KeyOf(heading)) || problem.Find(KeyOf(heading)) is not null);

    /// <summary>
    /// Whether a row that has something under this heading means another problem. Structural programs list each support's x and
    /// y beside its reactions, so those do not count.
    /// </summary>
    public bool ChangesProblem(string heading) =>
        !CellText.NamesCases(heading) && KeyOf(heading) is not ("x" or "y" or "X" or "Y")
        && (NamesKey(heading) || SoilProperty().IsMatch(KeyOf(heading))
            || SoilHeading.Of(heading).Quantity is SoilQuantity.Strength or SoilQuantity.Gradient);

    /// <summary>The problem's own value of the number that a column holds, in that column's unit, or null.</summary>
    public double? OwnValue(string heading, string unitText)
    {
        if (fields.Value?.Find(KeyOf(heading)) is not string path)
        {
            return null;
        }

        double? value = fields.Value.ValueOf(path);
        bool isSameUnit = Unit.Parse(unitText) is not Unit unit || foundation.Units?.Includes(unit) != false;
        return isSameUnit ? value : null;
    }

    [GeneratedRegex(@"^(soil(profile|type|table|model)?|phi|φ|frictionangle|cohesion|(effective|submerged)?unitweight)['′]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SoilProperty();
}
