using System.Text.RegularExpressions;

namespace FastEnvelope.Files;

/// <summary>
/// Keeps the rows that the soil's "where" picks, and refuses to join the rows of two boreholes into one profile.
/// </summary>
internal sealed partial class Locations
{
    private const int MostNamed = 12;

    private readonly TableSource source;
    private readonly SoilColumns columns;
    private readonly Filter[] filters;

    public Locations(TableSource source, SoilColumns columns, SoilLayout layout)
    {
        (this.source, this.columns) = (source, columns);
        filters = [.. layout.Where.Select(wanted => new Filter(columns.Named(wanted.Key, "where"), wanted.Value))];
        if (Array.Find(filters, filter => !columns.Others.Contains(filter.Column)) is Filter numeric)
        {
            throw new UsageException(
                $"{source.Name}: the soil's key where must name a column of labels, and not '{source.Header[numeric.Column]}'.");
        }
    }

    /// <summary>The columns by which rows are picked.</summary>
    public int[] Picked => Array.ConvertAll(filters, filter => filter.Column);

    /// <summary>
    /// It must be asked of every row in turn, since a blank label stands for the one above, as in merged cells.
    /// </summary>
    public bool Keeps(SoilRow row)
    {
        bool keeps = true;
        foreach (Filter filter in filters)
        {
            keeps &= filter.Takes(row.Cells[filter.Column]);
        }

        return keeps;
    }

    /// <summary>Refuses a label that picked no row, and rows that still come from several places.</summary>
    public void RequireOne(List<SoilRow> rows)
    {
        foreach (Filter filter in filters)
        {
            if (Array.Find(filter.Wanted, wanted => !filter.Seen.Any(label => Filter.AreSame(label, wanted))) is string absent)
            {
                throw new UsageException(
                    $"{source.Name}: no row has '{absent}' in the column '{source.Header[filter.Column]}', which has "
                    + $"{RowList.Quoted(filter.Seen.Take(MostNamed))}.");
            }
        }

        foreach (int column in Array.FindAll(columns.Others, other => !Picked.Contains(other)))
        {
            string[] labels = [.. rows.Select(row => row.Cells[column]).Where(label => label.Length > 0)
                .Distinct(StringComparer.OrdinalIgnoreCase)];
            if (labels.Length > 1 && 2 * labels.Length <= rows.Count && TellsPlacesApart(column, labels, rows))
            {
                throw new UsageException(
                    $"{source.Name}: holds more than one profile, for the column '{source.Header[column]}' has "
                    + $"{RowList.Quoted(labels.Take(MostNamed))}. Pick one location in the soil, as in "
                    + $"\"where\": {{ \"{source.Header[column]}\": \"{labels[0]}\" }}, or list those that belong together.");
            }
        }
    }

    /// <summary>A column does so by its heading, by its labels, or because rows with two labels keep sharing a depth.</summary>
    private bool TellsPlacesApart(int column, string[] labels, List<SoilRow> rows)
    {
        string heading = Heading.Of(source.Header[column]).Name;
        if (LocationHeading().IsMatch(heading) || Array.TrueForAll(labels, LocationLabel().IsMatch))
        {
            return true;
        }

        // Two layers meet at one depth, but two profiles do so again and again.
        int depth = columns[columns.HasLayers ? SoilField.Top : SoilField.Depth];
        return !DrainedRows.DescribesSoil(heading)
            && !Array.TrueForAll(labels, label => CellText.IsNumber(label) && !IsCount(label))
            && rows.GroupBy(row => (row.Cells[depth], row.Stored[depth]), row => row.Cells[column])
                .Select(atOneDepth => string.Join('\n', atOneDepth.Where(label => label.Length > 0).Distinct().Order()))
                .Where(pair => pair.Contains('\n', StringComparison.Ordinal))
                .CountBy(pair => pair).Any(meetings => meetings.Value > 1 && 4 * meetings.Value * labels.Length > rows.Count);

        static bool IsCount(string label) => label.All(char.IsAsciiDigit);
    }

    [GeneratedRegex(
        @"^(loca(tion)?|bore[ _-]?hole|boring|bh|hole|p?cptu?|sounding|site|station|position|profile|well|turbine|wtg|"
        + @"(investigation|test|exploration)[ _-]?(point|location)|easting|northing)([ _.-]*(id|no|nr|number|name|ref|#))?\.?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LocationHeading();

    [GeneratedRegex(@"(^|[ _-])(bh|p?cptu?|borehole|boring|wtg)([ _.-]*\d|[ _.-]+\p{L}{1,2}\d*$)", RegexOptions.IgnoreCase)]
    private static partial Regex LocationLabel();

    private sealed record Filter(int Column, string[] Wanted)
    {
        private bool tookLast;

        public HashSet<string> Seen { get; } = [];

        /// <summary>A location that is a number may be written as 2 in one place and 2.0 in another.</summary>
        public static bool AreSame(string label, string wanted) => label.Equals(wanted, StringComparison.OrdinalIgnoreCase)
            || (NumberText.TryParse(label, out double first) && NumberText.TryParse(wanted, out double second)
                && first == second);

        public bool Takes(string label)
        {
            if (label.Length > 0)
            {
                Seen.Add(label);
                tookLast = Array.Exists(Wanted, wanted => AreSame(label, wanted));
            }

            return tookLast;
        }
    }
}
