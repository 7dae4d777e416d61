namespace FastEnvelope.Files;

/// <summary>Checks the units of a load table's numeric columns, and gives the factors that bring them to the problem's.</summary>
/// <param name="table">The table's name.</param>
/// <param name="header">The headings.</param>
/// <param name="loads">The column of each component, or -1 where it is absent.</param>
/// <param name="numeric">Those and any others that are read as numbers.</param>
/// <param name="options">The problem's units.</param>
/// <param name="remarks">Takes the notes, and knows the units of the problem's other tables.</param>
internal sealed class LoadUnits(string table, string[] header, int[] loads, int[] numeric, LoadLayout options, Remarks remarks)
{
    private readonly List<string> doubts = [];
    private readonly List<string> conversions = [];

    /// <summary>Whether a column's unit can be that of a load.</summary>
    public static bool Fits(Unit unit, Axis axis, LoadBasis basis) =>
        unit.Dimension == new Dimension(1, (axis == Axis.M ? 1 : 0) - (unit.IsPerLength ? 1 : 0))
        && !(unit.IsPerLength && basis == LoadBasis.Whole);

    /// <summary>The factor for each numeric column in a block of rows that has these units.</summary>
    public double[] FactorsFor(string[] units, string place)
    {
        double[] factors = Array.ConvertAll(numeric, column => FactorFor(column, units[column], place));
        if (options.Units is null)
        {
            remarks.Units.RequireAgreement(table, place);
        }

        string[] bare = [.. loads.Where(column => column >= 0 && units[column].Length == 0).Select(column => header[column])];
        if (bare.Length > 0 && loads.Any(column => column >= 0 && factors[numeric.IndexOf(column)] != 1))
        {
            doubts.Add(
                $"other loads are converted, but no unit is given for {string.Join(" or ", bare)}: {options.Units} is taken. "
                + "Write a unit in every load's heading.");
        }

        return factors;
    }

    /// <summary>The guesses so far, with each title or note that speaks of units that were not applied.</summary>
    public IEnumerable<string?> Doubts(StatedUnits stated)
    {
        IEnumerable<string> unapplied = Mentioned(stated)
            .Where(mention => options.Units is null ? !remarks.Units.Allows(mention.Unit) : !options.Units.Includes(mention.Unit))
            .Select(mention => $"row {mention.Line} speaks of {mention.Unit}, but a load with no unit in its heading is taken in "
                + $"{options.Units?.ToString() ?? "the units of the other columns"}. Write each unit there, as in V [MN], to "
                + "have it converted.");
        string? inherited = conversions.Count > 0 && stated.FirstInherited is int line
            ? $"the block that starts at row {line} states no units, and is taken in those of the block above."
            : null;
        return doubts.Concat(unapplied).Append(inherited).Distinct();
    }

    /// <summary>Says what was converted or seen.</summary>
    public void Tell(StatedUnits stated)
    {
        foreach ((Unit unit, int line) in Mentioned(stated).Where(mention => mention.Unit.Dimension?.Force == 1))
        {
            if (options.Units is null)
            {
                remarks.Note($"{table}: row {line} speaks of {unit}. The problem states no units, so it must be in the table's.");
            }
        }

        remarks.Units.Tell(remarks, table, options.Units, conversions);
    }

    /// <summary>What titles and notes say of units matters only while some load has none of its own.</summary>
    private IEnumerable<UnitMention> Mentioned(StatedUnits stated)
    {
        bool allHaveUnits = Array.TrueForAll(loads, column => column < 0 || remarks.Units.Has(table, NameOf(column)));
        return stated.Mentioned.Values.Where(_ => !allHaveUnits || stated.FirstInherited is not null);
    }

    private string NameOf(int column) => Heading.Of(header[column]).Name;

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

            if (!isRemark || (options.Units is not null && !CellText.DescribesLoad(text)))
            {
                doubts.Add($"'{text}' is no unit that is known, so column {header[column]} is taken in the problem's units.");
            }

            return 1;
        }

        int load = loads.IndexOf(column);
        RequireDimension(unit, column, load, place);
        remarks.Units.Add(table, NameOf(column), unit);
        double factor = unit.FactorInto(options.Units, place);
        if (factor != 1)
        {
            conversions.Add($"{NameOf(column)} from {unit}");
            if (load >= 0 && options.Basis == LoadBasis.PerLength && options.Units!.Length != "m" && !unit.IsPerLength)
            {
                doubts.Add($"a strip's loads in {unit} are taken as those on one {options.Units.Length} of its length. "
                    + "Write the length in the unit, as in kN/m.");
            }
        }

        return factor;
    }

    private void RequireDimension(Unit unit, int column, int load, string place)
    {
        if (load < 0)
        {
            unit.RequireDimension(options.DimensionOf(header[column]), place);
        }
        else if (!Fits(unit, options.Scheme.Like(load), options.Basis))
        {
            string name = options.Scheme.Names[load];
            string usual = new UnitSystem("kN", "m").NameOf(options.Scheme.Like(load), options.Basis);
            throw new UsageException(
                $"{place}: {unit} is not a unit of {name}"
                + (unit.IsPerLength && unit.Dimension?.Force == 1 ? " on a whole foundation, " : ", ")
                + $"which takes one such as {usual}. If the load is another column, name it with "
                + $"{options.Wording.Option("column")} {name}=NAME.");
        }
    }
}
