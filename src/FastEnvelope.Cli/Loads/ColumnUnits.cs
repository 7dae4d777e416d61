namespace FastEnvelope.Cli.Loads;

/// <summary>Checks the units of a table's numeric columns, and gives the factors that bring them to the problem's.</summary>
/// <param name="header">The headings.</param>
/// <param name="columns">Which are loads.</param>
/// <param name="numeric">Those and any others that are read as numbers.</param>
/// <param name="options">The problem's units.</param>
internal sealed class ColumnUnits(string[] header, LoadColumns columns, int[] numeric, TableOptions options)
{
    private readonly List<(int Column, Unit Unit)> seen = [];
    private readonly List<string> warnings = [];
    private readonly List<string> changes = [];

    /// <summary>Whether a column's unit can be that of a load.</summary>
    public static bool Fits(Unit unit, Axis axis, LoadBasis basis) =>
        unit.Dimension == new Dimension(1, (axis == Axis.M ? 1 : 0) - (unit.IsPerLength ? 1 : 0))
        && !(unit.IsPerLength && basis == LoadBasis.Whole);

    /// <summary>The factor for each numeric column in a block of rows that has these units.</summary>
    public double[] FactorsFor(string[] units, string place)
    {
        double[] factors = Array.ConvertAll(numeric, column => FactorFor(column, units[column], place));
        if (options.Units is null && seen.Exists(first => seen.Exists(second => !first.Unit.AgreesWith(second.Unit))))
        {
            throw new UsageException(
                $"{place}: the units differ: {Listed()}. Give every column in the problem's units, or state those with the key "
                + "\"units\" to have them converted.");
        }

        string[] bare =
            [.. columns.Indices.Where(column => column >= 0 && units[column].Length == 0).Select(column => header[column])];
        if (bare.Length > 0 && columns.Indices.Any(column => column >= 0 && factors[numeric.IndexOf(column)] != 1))
        {
            warnings.Add(
                $"other loads are converted, but no unit is given for {string.Join(" or ", bare)}: {options.Units} is taken.");
        }

        return factors;
    }

    /// <summary>Says what was converted or seen, and where a title or a note speaks of units that were not applied.</summary>
    public void Tell(Session session, string name, StatedUnits stated)
    {
        bool allHaveUnits = Array.TrueForAll(columns.Indices, column => column < 0 || seen.Exists(item => item.Column == column));
        foreach ((Unit unit, int line) in stated.Mentioned.Values.Where(_ => !allHaveUnits || stated.FirstInherited is not null))
        {
            if (options.Units is null && unit.Dimension?.Force == 1)
            {
                session.Note($"{name}: row {line} speaks of {unit}. The problem states no units, so it must be in the table's.");
            }
            else if (options.Units is not null && !options.Units.Includes(unit))
            {
                warnings.Add($"row {line} speaks of {unit}, but a load with no unit in its heading is taken in {options.Units}. "
                    + "Write each unit there, as in V [MN], to have it converted.");
            }
        }

        if (changes.Count > 0 && stated.FirstInherited is int inherits)
        {
            warnings.Add($"the block that starts at row {inherits} states no units, and is taken in those of the block above.");
        }

        if (changes.Count > 0)
        {
            session.Note($"{name}: converted to {options.Units}: {string.Join(", ", changes.Distinct())}.");
        }
        else if (options.Units is null && seen.Count > 0)
        {
            session.Note(
                $"{name}: {Listed()}. The problem has no key \"units\", so nothing is converted and it must be in these.");
        }

        warnings.Distinct().ToList().ForEach(warning => session.Warn($"{name}: {warning}"));
    }

    private string Listed() =>
        string.Join(", ", seen.Select(item => $"{Heading.Of(header[item.Column]).Name} is in {item.Unit}"));

    private double FactorFor(int column, string text, string place)
    {
        place = $"{place}, column {header[column]}";
        if (CellText.IsDashes(text))
        {
            return 1;
        }

        if (Unit.Parse(text) is not Unit unit)
        {
            // Round brackets often hold a remark, as in V (max).
            bool isRemark = header[column].Contains($"({text})", StringComparison.Ordinal) && !CellText.UnitsIn(text).Any();
            if (options.Units is not null && !isRemark)
            {
                throw new UsageException(
                    $"{place}: '{text}' is no unit that is known. Write one such as kN, MN, kip, kN·m or lbf-ft.");
            }

            warnings.AddRange(isRemark && (options.Units is null || CellText.DescribesLoad(text))
                ? []
                : [$"'{text}' is no unit that is known, so column {header[column]} is taken in the problem's units."]);
            return 1;
        }

        int load = options.Scheme.IsLoads ? columns.Indices.IndexOf(column) : -1;
        Dimension? field = load < 0 ? options.DimensionOf(header[column]) : null;
        if (load >= 0 ? !Fits(unit, options.Scheme.Like(load), options.Basis) : unit.Dimension is null
            || (field ?? unit.Dimension) != unit.Dimension)
        {
            string usual = load < 0 ? "" : new UnitSystem("kN", "m").NameOf(options.Scheme.Like(load), options.Basis);
            throw new UsageException(load < 0
                ? $"{place}: {unit} is not a unit of that field, which takes {UsualFor(field)}."
                : $"{place}: {unit} is not a unit of {options.Scheme.Names[load]}"
                    + (unit.IsPerLength && unit.Dimension?.Force == 1 ? " on a whole foundation, " : ", ")
                    + $"which takes one such as {usual}. If the load is another column, name it with --column "
                    + $"{options.Scheme.Names[load]}=NAME.");
        }

        if (!seen.Exists(item => item.Column == column && item.Unit.Text == unit.Text))
        {
            seen.Add((column, unit));
        }

        try
        {
            double factor = options.Units?.FactorFrom(unit) ?? 1;
            changes.AddRange(factor == 1 ? [] : [$"{Heading.Of(header[column]).Name} from {unit}"]);
            warnings.AddRange(load >= 0 && options is { Basis: LoadBasis.PerLength, Units.Length: not "m" and var length }
                && !unit.IsPerLength
                && factor != 1
                ? [$"a strip's loads in {unit} are taken as those on one {length} of its length."]
                : []);
            return factor;
        }
        catch (InvalidInputException error)
        {
            throw new UsageException($"{place}: {error.Reason}", error);
        }
    }

    private static string UsualFor(Dimension? field) => field switch
    {
        (0, 0) => "a plain number",
        (0, 1) => "one such as m or ft",
        (1, -2) => "one such as kPa or psf",
        (1, -3) => "one such as kN/m3 or kPa/m",
        var (force, length) => $"one of force to the power {force} and length to the power {length}",
        null => "one that is made of forces and lengths",
    };
}
