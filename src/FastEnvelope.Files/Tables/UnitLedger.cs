namespace FastEnvelope.Files;

/// <summary>
/// The units of every column that has been read for one problem. If the problem states none, nothing is converted, so the soil
/// and the loads must then be in one consistent set.
/// </summary>
internal sealed class UnitLedger
{
    private static readonly Unit NewtonMillimetre = Unit.Parse("N mm")!;

    private readonly List<Entry> entries = [];

    /// <summary>Each unit as it was written.</summary>
    public IEnumerable<string> Texts => entries.Select(entry => entry.Unit.Text).Distinct();

    public UnitLedger Copy()
    {
        UnitLedger copy = new();
        copy.entries.AddRange(entries);
        return copy;
    }

    public void Add(string table, string column, Unit unit)
    {
        if (!entries.Exists(entry => entry.Table == table && entry.Column == column && entry.Unit.Text == unit.Text))
        {
            entries.Add(new(table, column, unit));
        }
    }

    public bool Has(string table, string column) => entries.Exists(entry => entry.Table == table && entry.Column == column);

    /// <summary>Whether a unit belongs to the same set as all of those so far.</summary>
    public bool Allows(Unit unit) => entries.TrueForAll(entry => entry.Unit.AgreesWith(unit))
        || (SuitsMillimetres(unit) && entries.TrueForAll(entry => SuitsMillimetres(entry.Unit)));

    public void RequireAgreement(string table, string place)
    {
        if (entries.TrueForAll(entry => Allows(entry.Unit)))
        {
            return;
        }

        IEnumerable<string> tables = entries.Select(entry => entry.Table).Distinct()
            .Select(other => other == table ? Listed(other) : $"in {other}, {Listed(other)}");
        throw new UsageException(
            $"{place}: the units differ: {string.Join("; ", tables)}. Give every column in the problem's units, or state those "
            + "with the key \"units\" to have them converted.");
    }

    /// <summary>Says what was converted, or else which units the problem must be in.</summary>
    public void Tell(Remarks remarks, string table, UnitSystem? units, List<string> conversions)
    {
        if (conversions.Count > 0)
        {
            remarks.Note($"{table}: converted to {units}: {string.Join(", ", conversions.Distinct())}.");
        }
        else if (units is null && entries.Exists(entry => entry.Table == table))
        {
            remarks.Note(
                $"{table}: {Listed(table)}. The problem has no key \"units\", so nothing is converted and it must be in these.");
        }
    }

    /// <summary>A megapascal is written with the metre, but is also a newton on a square millimetre.</summary>
    private static bool SuitsMillimetres(Unit unit) =>
        unit.AgreesWith(NewtonMillimetre) || unit.Text.Equals("MPa", StringComparison.OrdinalIgnoreCase);

    private string Listed(string table) =>
        string.Join(", ", entries.Where(entry => entry.Table == table).Select(entry => $"{entry.Column} is in {entry.Unit}"));

    private sealed record Entry(string Table, string Column, Unit Unit);
}
