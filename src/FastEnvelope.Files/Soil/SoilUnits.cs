using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>Finds the unit of each column of soil, and the factor that brings it to the problem's.</summary>
internal sealed partial class SoilUnits(TableSource source, SoilColumns columns, UnitSystem? problemUnits, Remarks remarks)
{
    private readonly List<string> conversions = [];
    private readonly HashSet<string> doubts = [];
    private string[]? lastUnits;
    private double[] lastFactors = [];

    /// <summary>The unit in which the last unit weight was read, if the table gave one.</summary>
    public Unit? WeightUnit { get; private set; }

    /// <summary>The factor of each <see cref="SoilField"/> in a row.</summary>
    public double[] FactorsFor(SoilRow row, StatedUnits stated)
    {
        if (row.Units == lastUnits)
        {
            return lastFactors;
        }

        (lastUnits, lastFactors) = (row.Units, new double[Enum.GetValues<SoilField>().Length]);
        foreach (SoilField angle in Array.FindAll(columns.Fields, IsAngle))
        {
            string heading = columns.HeadingOf(angle);
            lastFactors[(int)angle] = DrainedHeading.DegreesIn($"{heading} {row.Units[columns[angle]]}")
                ?? throw new UsageException($"{source.Place(stated.Line)}, column {heading}: must be in degrees or radians.");
        }

        SoilField[] fields = Array.FindAll(columns.Fields, field => !IsAngle(field));
        Unit?[] units = Array.ConvertAll(fields, field => UnitOf(field, row, stated));
        for (int at = 0; at < fields.Length; at++)
        {
            // "Su top [kPa]" speaks for "Su bottom" too.
            SoilField field = fields[at];
            Unit? unit = units[at] ?? Array.Find(units, other => other?.Dimension == DimensionOf(field));
            lastFactors[(int)field] = unit is null ? 1 : Convert(field, unit, stated.Line);
            WeightUnit = field == SoilField.UnitWeight ? unit : WeightUnit;
            if (unit is null)
            {
                DoubtBareColumn(field, units.OfType<Unit>(), stated);
            }
        }

        if (problemUnits is null)
        {
            remarks.Units.RequireAgreement(source.Name, source.Place(stated.Line));
        }

        return lastFactors;
    }

    public void Tell()
    {
        remarks.Units.Tell(remarks, source.Name, problemUnits, conversions);
        foreach (string doubt in doubts)
        {
            remarks.Doubt($"{source.Name}: {doubt}");
        }
    }

    private static bool IsAngle(SoilField field) => field is SoilField.FrictionAngle or SoilField.DilationAngle;

    private static Dimension DimensionOf(SoilField field) => UnitKeys.DimensionOf(SoilColumns.KeyOf(field))!.Value;

    /// <summary>
    /// The units of one dimension that some prose speaks of. A lone letter or "in" is too often something else.
    /// </summary>
    private static IEnumerable<(Unit Unit, int At)> UnitsIn(string text, Dimension dimension) =>
        from word in UnitWord().Matches(text)
        let unit = word.Value is "in" or "IN" or "In" or "M" or "bar" ? null : Unit.Parse(word.Value)
        where unit?.Dimension == dimension
        select (unit, word.Index);

    private double Convert(SoilField field, Unit unit, int line)
    {
        string name = Heading.Of(columns.HeadingOf(field)).Name;
        string place = $"{source.Place(line)}, column {columns.HeadingOf(field)}";
        unit.RequireDimension(DimensionOf(field), place);
        remarks.Units.Add(source.Name, name, unit);
        double factor = unit.FactorInto(problemUnits, place);
        conversions.AddRange(factor == 1 ? [] : [$"{name} from {unit}"]);
        return factor;
    }

    private Unit? UnitOf(SoilField field, SoilRow row, StatedUnits stated)
    {
        (string heading, string text) = (columns.HeadingOf(field), row.Units[columns[field]]);
        text = SoilHeading.IsSubscript(text) && heading.EndsWith(text, StringComparison.Ordinal) ? "" : text;
        Unit? unit = Unit.Parse(text) ?? UnitsIn(heading.Replace('_', ' '), DimensionOf(field)).FirstOrDefault().Unit;
        if (unit is not null || CellText.IsDashes(text) || Remark().IsMatch(text))
        {
            return unit ?? GivenInProse(field, stated);
        }

        bool mayBeRemark = heading.Contains($"({text})", StringComparison.Ordinal) && !LikeAUnit().IsMatch(text);
        if (problemUnits is not null && !mayBeRemark)
        {
            throw new UsageException(
                $"{source.Place(stated.Line)}, column {heading}: '{text}' is no unit that is known. Write one such as m, ft, "
                + "kPa, psf, kN/m3 or pcf.");
        }

        if (problemUnits is not null || !mayBeRemark)
        {
            doubts.Add($"'{text}' is no unit that is known, so column {heading} is taken in the problem's units. "
                + "Write its unit in square brackets.");
        }

        return null;
    }

    /// <summary>The unit that a title or a note gives this very quantity, as in "su in psf" or "depths (ft)".</summary>
    private static Unit? GivenInProse(SoilField field, StatedUnits stated)
    {
        Unit[] given =
        [
            .. from remark in stated.Prose
               from found in UnitsIn(remark.Text, DimensionOf(field))
               let subject = Subject().Match(remark.Text[..found.At])
               where subject.Success && SubjectDimension(subject.Groups["name"].Value) == DimensionOf(field)
               select found.Unit,
        ];
        return given.DistinctBy(unit => unit.Size).Count() == 1 ? given[0] : null;

        static Dimension SubjectDimension(string name) => DimensionOf(SoilHeading.Of(name.TrimEnd('s')).Quantity switch
        {
            SoilQuantity.Depth => SoilField.Depth,
            SoilQuantity.Strength => SoilField.Su,
            _ => SoilField.UnitWeight,
        });
    }

    /// <summary>A column with no unit is in the problem's, unless something in the table hints at another.</summary>
    private void DoubtBareColumn(SoilField field, IEnumerable<Unit> others, StatedUnits stated)
    {
        string taken = $"column {columns.HeadingOf(field)} has no unit, and is taken in "
            + $"{problemUnits?.ToString() ?? "those of the other columns"}. Write its unit in its heading.";
        foreach ((int line, string text) in stated.Prose)
        {
            // A measurement, as in "water depth 300 ft", says nothing of the columns.
            foreach ((Unit unit, _) in UnitsIn(text, DimensionOf(field)).Where(found => !Measure().IsMatch(text[..found.At])))
            {
                if (problemUnits is null ? !remarks.Units.Allows(unit) : !problemUnits.Includes(unit))
                {
                    doubts.Add($"row {line} speaks of {unit}, but {taken}");
                }
            }
        }

        if (problemUnits is not null && others.FirstOrDefault(unit => unit.IsImperial != problemUnits.IsImperial) is Unit foreign)
        {
            doubts.Add($"another column is in {foreign}, but {taken}");
        }
    }

    [GeneratedRegex(@"(?<![\p{L}\d/'’])\p{L}+(/\p{L}+(\^?[23²³])?)?(?![\p{L}\d])")]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"(?<!water\s)\b(?<name>depths?|su|cu|strengths?|unit weights?|gamma|γ)['′]?\s*(values\s+)?((is|are)\s+)?"
        + @"(given\s+)?(in\s|[\[(:=])\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Subject();

    [GeneratedRegex(@"\d\s*$|water depth\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Measure();

    [GeneratedRegex(@"^(\W*\b(low(er)?|high(er)?|upper|best|mean|min|max|design|char\w*|estimate|bound|[lbhu][eb]|peak|intact|"
        + @"remou?lded|uu|dss|cauc?|vane|cpt|effective|submerged|buoyant|top|bottom|base|from|to|below|mudline|sea(bed|floor)|"
        + @"b(ml|sf|sb|gl))\b)+\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex(@"[/²³^]|pa\b|\b\p{L}{1,2}[sc][fi]\b|\b(yd|yards?|fathoms?|dm|atm)\b|['""]", RegexOptions.IgnoreCase)]
    private static partial Regex LikeAUnit();
}
