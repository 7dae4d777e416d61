using System.Text.Json.Nodes;
using static System.FormattableString;

namespace FastEnvelope.Files;

/// <summary>Reads a table of depths or of layers into ground, which is all clay unless the problem takes sand.</summary>
internal sealed class SoilTable
{
    private readonly TableSource source;
    private readonly SoilLayout layout;
    private readonly Extent extent;
    private readonly Remarks remarks;
    private readonly SoilColumns columns;
    private readonly SoilField[] fields;
    private readonly ProfileChecks checks;
    private readonly SandRows sand;

    private SoilTable(TableSource source, SoilLayout layout, Extent extent, Remarks remarks)
    {
        (this.source, this.layout, this.extent, this.remarks) = (source, layout, extent, remarks);
        columns = new(source.Header, layout, source.Place(source.Rows.Line));
        (fields, checks) = (columns.Fields, new(source, columns, extent, remarks));
        sand = new(source, columns, layout, remarks);
    }

    /// <summary>Reads the table of a problem's soil: a file in the problem's folder, or columns that are written out.</summary>
    public static (Ground Ground, bool HasWeight) Read(
        JsonNode table, string folder, SoilLayout layout, Extent extent, Remarks remarks)
    {
        using TableSource source = table is JsonObject written
            ? new("soil.table", new ColumnRows(written, "soil.table"), Wording.Soil)
            : Open(Path.Combine(folder, table.ToString()), layout, remarks);
        SoilTable reader = new(source, layout, extent, remarks);
        return (reader.ReadGround(), reader.columns.Has(SoilField.UnitWeight) || layout.UnitWeight is not null);
    }

    private static TableSource Open(string path, SoilLayout layout, Remarks remarks)
    {
        remarks.SoilTables.Add(path is "" or "-" ? throw new InvalidInputException("soil.table", $"must name a file.") : path);
        return TableSource.Open(path, layout, remarks);
    }

    private Ground ReadGround()
    {
        if (columns.Has(SoilField.UnitWeight) && layout.UnitWeight is not null)
        {
            throw new InvalidInputException("soil.unitWeight", $"must be left out beside a table that has its own.");
        }

        int[] numeric = Array.ConvertAll(fields, field => columns[field]);
        Array.Sort(numeric);
        CaseRows data = new(source.Rows, source.Name, source.Header, numeric, layout);
        (Locations locations, RowList hidden) = (new(source, columns, layout), new());
        List<SoilRow> rows = SoilRow.ReadAll(source, data, numeric, locations.Keeps, hidden);
        locations.RequireOne(rows);
        columns.CheckOthers(remarks, weightMatters: extent.Depth > 0 || rows.Exists(sand.IsDrained));
        SoilUnits units = new(source, columns, layout.Units, remarks);
        List<SoilReading> readings = ReadNumbers(rows, units, data.Stated);
        if (!data.Skipped.IsEmpty)
        {
            remarks.Note($"{source.Name}: skipped {data.Skipped}, as no depths or layers.");
        }

        if (columns.Summary(locations.Picked) is string summary)
        {
            remarks.Warn($"{source.Name}: {summary}");
        }

        units.Tell();
        source.TellOfUnseen(remarks, hidden, numeric);
        Examine(readings, units);
        if (!columns.HasLayers)
        {
            return OfDepths(readings);
        }

        return readings.Exists(row => row.IsDrained) ? new MixedProfile(source, columns, sand).OfLayers(readings, LayerOf)
            : new(InRows(readings, () => OfLayers(readings)));
    }

    /// <summary>The numbers of the rows, down to the first that is no soil that the problem takes.</summary>
    private List<SoilReading> ReadNumbers(List<SoilRow> rows, SoilUnits units, StatedUnits stated)
    {
        NumberReader reader = new(layout, source.Rows.Separator);
        int[] others = columns.Others;
        foreach (SoilRow row in rows)
        {
            foreach (int column in others)
            {
                reader.ObserveOther(row.Cells[column]);
            }

            foreach (SoilField field in fields)
            {
                int column = columns[field];
                row.Stored[column] = double.IsNaN(row.Stored[column]) ? reader.Observe(row.Cells[column])
                    : reader.Observe(row.Stored[column]);
            }
        }

        DrainedRows drained = new(source.Header, columns);
        List<SoilReading> readings = new(rows.Count);
        SoilField[] undrained = Array.FindAll(fields, field => field < SoilField.FrictionAngle);
        (bool hasDoubted, bool hasDoubtedClay, int count) = (false, false, Enum.GetValues<SoilField>().Length);
        foreach (SoilRow row in rows)
        {
            SoilReading reading = new(row.Line, new double[count], units.FactorsFor(row, stated));
            Array.Fill(reading.Given, double.NaN);
            sand.RequireOneStrength(row);
            bool isDrained = sand.IsDrained(row);
            string? kind = isDrained ? null : drained.KindOf(row);
            bool endsClay = kind is not null && !drained.HasStrength(row);
            if (layout.TakesSand && (endsClay ? !DrainedRows.IsRock(kind!) : !isDrained && !columns.Has(SoilField.Su)))
            {
                throw sand.WithoutStrength(row, kind);
            }

            if (isDrained && !hasDoubtedClay && drained.IsClay(row))
            {
                hasDoubtedClay = true;
                sand.DoubtDrainedClay(row);
            }

            foreach (SoilField field in endsClay ? fields[..1] : isDrained ? sand.FieldsOf(row) : undrained)
            {
                reading.Given[(int)field] = NumberIn(row, field, reader);
            }

            if (endsClay)
            {
                EndAbove(reading, kind!, readings);
                break;
            }

            if (kind is not null && !hasDoubted && (reading[fields[0]] < extent.Reach || remarks.SizeVaries))
            {
                hasDoubted = true;
                remarks.Doubt($"{source.Place(row.Line)}: is {kind}, but is read as undrained clay with the su that it is given. "
                    + "If that is meant, describe it as clay."
                    + (layout.TakesSand ? " If not, give it a friction angle in place of su." : layout.WhereSandIsTaken));
            }

            readings.Add(reading);
        }

        if (reader.Doubt is string doubt)
        {
            remarks.Doubt($"{source.Name}: {doubt}");
        }

        return readings.Count > 0 ? readings : throw new UsageException($"{source.Name}: must have rows under its header.");
    }

    private double NumberIn(SoilRow row, SoilField field, NumberReader reader)
    {
        double value = row.Stored[columns[field]];
        if (double.IsNaN(value) && reader.Read(row.Cells[columns[field]], out value) is string fault)
        {
            string why = field switch
            {
                _ when row.HasNumber(columns[field]) => "",
                SoilField.Su when layout.TakesSand => " Every row needs su, or else a friction angle if it is drained.",
                SoilField.Su => $" Only undrained clay is covered, so every row needs a strength.{layout.WhereSandIsTaken}",
                SoilField.FrictionAngle => " A drained row needs one friction angle, as a plain number.",
                SoilField.UnitWeight when sand.IsDrained(row) => " A drained row needs its effective unit weight.",
                _ => "",
            };
            throw new UsageException($"{source.Place(row.Line)}, column {columns.HeadingOf(field)}: {fault}{why}");
        }

        return value;
    }

    /// <summary>Well below the foundation, a row that cannot be taken only ends the profile, as if the table stopped.</summary>
    private void EndAbove(SoilReading end, string kind, List<SoilReading> clay)
    {
        double known = clay.Count == 0 ? 0 : clay[^1][columns.HasLayers ? SoilField.Bottom : SoilField.Depth];
        string what = $"{source.Place(end.Line)}: is {kind}, and has no su"
            + (layout.TakesSand ? " or friction angle. Only soil is covered" : ". Only undrained clay is covered");
        bool isRock = DrainedRows.IsRock(kind);
        string hint = isRock ? "" : layout.WhereSandIsTaken;
        if (layout.Bedrock && !isRock)
        {
            throw new UsageException(
                $"{what}, and with \"bedrock\": true the table must be clay all the way down to the rock.{hint}");
        }

        if (!layout.Bedrock && known < extent.LeastKnown)
        {
            throw new UsageException(
                Invariant($"{what}, and this foundation needs it to a depth of {extent.LeastKnown:G4}.{hint}"));
        }

        remarks.Warn(Invariant($"{what}, so the profile ends above it, at a depth of {known:G6}."));
    }

    private void Examine(List<SoilReading> readings, SoilUnits units)
    {
        checks.RefuseNoData(readings);
        bool hasSand = readings.Exists(row => row.IsDrained);
        if (hasSand)
        {
            sand.DoubtOthers(readings);
        }

        if (columns.Has(SoilField.Su) && columns.MeaningOf(SoilField.Su).IsLowEstimate)
        {
            remarks.LowEstimates.Add(columns.HeadingOf(SoilField.Su));
        }

        // The heading unitWeight is this library's own name for the effective weight.
        if (columns.Has(SoilField.UnitWeight) && columns.MeaningOf(SoilField.UnitWeight).Quantity == SoilQuantity.Weight
            && Heading.Of(columns.HeadingOf(SoilField.UnitWeight)).Name != "unitWeight" && (extent.Depth > 0 || hasSand))
        {
            checks.DoubtHeavySoil(readings, units.WeightUnit, layout.Units);
            if (hasSand && units.WeightUnit is null && layout.Units is null)
            {
                sand.DoubtBareWeight(readings);
            }
        }
    }

    private Clay OfLayers(List<SoilReading> rows) =>
        new(rows.Select((row, at) => InvalidInputException.Within($"layers[{at}]", () => LayerOf(row))).ToArray());

    private ClayLayer LayerOf(SoilReading row) =>
        new(row[SoilField.Top], row[SoilField.Bottom], row[SoilField.Su], row.IfGiven(SoilField.SuBottom), WeightOf(row))
        {
            UnitWeightBottom = row.IfGiven(SoilField.UnitWeightBottom) ?? WeightOf(row),
        };

    private Ground OfDepths(List<SoilReading> readings)
    {
        // Of three rows at one depth, the middle one adds nothing to the step if its strength lies between the others'.
        bool IsWithinStep(SoilReading row, int at) => at > 0 && at < readings.Count - 1
            && readings[at - 1][SoilField.Depth] == row[SoilField.Depth]
            && readings[at + 1][SoilField.Depth] == row[SoilField.Depth]
            && (row[SoilField.Su] - readings[at - 1][SoilField.Su]) * (readings[at + 1][SoilField.Su] - row[SoilField.Su]) >= 0;
        List<SoilReading> rows = [.. readings.Where((row, at) => !IsWithinStep(row, at))];
        if (checks.AtMudline(rows) is SoilReading mudline)
        {
            rows.Insert(0, mudline);
        }

        Ground ground = rows.Exists(row => row.IsDrained) ? new MixedProfile(source, columns, sand).OfDepths(rows, WeightOf)
            : new(InRows(
                rows, () => Clay.FromProfile(rows.Select(row => (row[SoilField.Depth], row[SoilField.Su], WeightOf(row))))));
        checks.DoubtGaps(readings);
        return ground;
    }

    private double WeightOf(SoilReading row) => row.IfGiven(SoilField.UnitWeight) ?? layout.UnitWeight ?? 0;

    /// <summary>Builds the clay, and turns an error in one of its layers or points into its place in the table.</summary>
    private Clay InRows(List<SoilReading> rows, Func<Clay> build)
    {
        try
        {
            return build();
        }
        catch (InvalidInputException error)
        {
            throw new UsageException(
                error.Field.Split('[', ']') is [_, string number, string column] && int.TryParse(number, out int at)
                    && at < rows.Count
                    ? $"{source.Place(rows[at].Line)}, column {column.TrimStart('.')}: {error.Reason}"
                    : $"{source.Name}: must have at least two depths and some strength, in at most {Clay.MostLayers} layers.",
                error);
        }
    }
}
