namespace FastEnvelope.Files;

/// <summary>One row of a soil table as it was written, with its cells in the order of the header.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Cells">The text of each cell. A cell that is stored as a number has none.</param>
/// <param name="Stored">The number of each such cell, and otherwise NaN.</param>
/// <param name="Units">The unit of each column in this row's block.</param>
internal sealed record SoilRow(int Line, string[] Cells, double[] Stored, string[] Units)
{
    private const int MostRows = 40_001;

    /// <summary>Reads every row that is no title, note or rule. Only those that pass a test are kept, and count.</summary>
    public static List<SoilRow> ReadAll(
        TableSource source, CaseRows data, int[] numeric, Func<SoilRow, bool> keeps, RowList hidden)
    {
        IRowSource rows = source.Rows;
        List<SoilRow> all = [];
        while (data.MoveNext())
        {
            SoilRow row = new(rows.Line, new string[source.Header.Length], new double[source.Header.Length], data.Stated.Units);
            for (int column = 0; column < row.Cells.Length; column++)
            {
                int cell = data.SourceOf(column);
                row.Stored[column] = cell < rows.Count && numeric.Contains(column) ? rows.NumberAt(cell) : double.NaN;
                row.Cells[column] = cell < rows.Count && double.IsNaN(row.Stored[column]) ? rows[cell].Trim().ToString() : "";
            }

            if (!keeps(row))
            {
                continue;
            }

            all.Add(all.Count < MostRows ? row : throw new UsageException($"{source.Name}: must have at most {MostRows} rows."));
            if (rows.IsHidden)
            {
                hidden.Add(row.Line);
            }
        }

        return all;
    }

    public bool HasNumber(int column) => !double.IsNaN(Stored[column]) || CellText.IsNumber(Cells[column]);

    /// <summary>Whether a cell is empty, or has only dashes or "n/a".</summary>
    public bool IsBlank(int column) => double.IsNaN(Stored[column])
        && (CellText.IsDashes(Cells[column]) || Cells[column].ToUpperInvariant() is "N/A" or "NA");
}

/// <summary>The numbers of one row. A field that has no column is NaN.</summary>
/// <param name="Line">The row's number in the file.</param>
/// <param name="Given">Each <see cref="SoilField"/> as it was written.</param>
/// <param name="Factors">What brings each to the problem's units.</param>
internal sealed record SoilReading(int Line, double[] Given, double[] Factors)
{
    /// <summary>Whether it has a friction angle in place of su.</summary>
    public bool IsDrained => !double.IsNaN(Given[(int)SoilField.FrictionAngle]);

    /// <summary>A field in the problem's units.</summary>
    public double this[SoilField field] => Given[(int)field] * Factors[(int)field];

    /// <summary>The same, or null if the field has no column.</summary>
    public double? IfGiven(SoilField field) => double.IsNaN(this[field]) ? null : this[field];
}
