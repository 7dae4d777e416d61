using static System.FormattableString;

namespace FastEnvelope.Files;

/// <summary>For a footing on any ground, tells drained rows from undrained ones, and reads and checks the drained ones.</summary>
internal sealed class SandRows(TableSource source, SoilColumns columns, SoilLayout layout, Remarks remarks)
{
    // No friction angle in radians is greater, and nor is its tangent. No soil's is so small in degrees.
    private const double MostInRadians = 1.6;

    // A bare unit weight is plainly an effective one only in this range, where it is in kN/m³.
    private const double LightestBare = 3, HeaviestBare = 13;

    /// <summary>A row is drained if it gives a friction angle or a cohesion, and no su.</summary>
    public bool IsDrained(SoilRow row) =>
        !IsUndrained(row) && (Gives(row, SoilField.FrictionAngle) || Gives(row, SoilField.Cohesion));

    /// <summary>Refuses a row that gives both kinds of strength, since either could govern.</summary>
    public void RequireOneStrength(SoilRow row)
    {
        SoilField field = Gives(row, SoilField.FrictionAngle) ? SoilField.FrictionAngle : SoilField.Cohesion;

        // Some tables repeat su as the cohesion of a soil with no friction.
        bool repeatsSu = field == SoilField.Cohesion && Gives(row, field) && Gives(row, SoilField.Su)
            && row.Stored[columns[field]] == row.Stored[columns[SoilField.Su]];
        if (IsUndrained(row) && Gives(row, field) && !repeatsSu)
        {
            throw new UsageException(
                $"{PlaceOf(row.Line, field)}: the row has a drained strength here, and an undrained one under "
                + $"{columns.HeadingOf(SoilField.Su)}. Clear the one that does not apply. Or read every row one way, with "
                + "\"columns\": { \"frictionAngle\": null } or { \"su\": null }.");
        }
    }

    /// <summary>The fields that must hold numbers in a drained row.</summary>
    public SoilField[] FieldsOf(SoilRow row) => Array.FindAll(columns.Fields, field => field switch
    {
        SoilField.Su or SoilField.SuBottom => false,
        SoilField.Cohesion or SoilField.DilationAngle or SoilField.UnitWeightBottom => !row.IsBlank(columns[field]),
        _ => true,
    });

    /// <summary>The refusal of a row that has neither kind of strength.</summary>
    public UsageException WithoutStrength(SoilRow row, string? kind)
    {
        string what = kind is null ? "has no strength" : $"is {kind}, and has no friction angle";
        return new(columns.Has(SoilField.FrictionAngle)
            ? $"{PlaceOf(row.Line, SoilField.FrictionAngle)}: the row {what}. Give its friction angle in degrees, or its su "
                + "if it is undrained."
            : $"{source.Place(row.Line)}: {what}. Add a column headed phi, in degrees, or name one in the soil, as in "
                + "\"columns\": { \"frictionAngle\": \"Angle\" }.");
    }

    /// <summary>Clay is weaker undrained, as a rule, so an su that was left out by mistake must not make it drained.</summary>
    public void DoubtDrainedClay(SoilRow row)
    {
        if (!layout.Columns.TryGetValue(SoilField.Su, out string? heading) || heading is not null)
        {
            remarks.Doubt($"{PlaceOf(row.Line, SoilField.FrictionAngle)}: the row is clay, but has no su, so it is read as "
                + "drained. Give its su. If it does drain, describe it otherwise, or give \"columns\": { \"su\": null } where "
                + "every row does.");
        }
    }

    /// <summary>Doubts what else in the table could make the drained rows weaker than they are read.</summary>
    public void DoubtOthers(List<SoilReading> readings)
    {
        foreach (string heading in columns.Others.Select(column => source.Header[column]))
        {
            if (DrainedHeading.FieldOf(heading) is SoilField field && columns.Has(field) && !layout.Columns.ContainsKey(field))
            {
                string key = SoilColumns.KeyOf(field), taken = columns.HeadingOf(field);
                remarks.Doubt($"{source.Name}: '{taken}' is read as {key}, but '{heading}' could be that too. Choose one in the "
                    + $"soil, as in \"columns\": {{ \"{key}\": \"{taken}\" }}.");
            }

            if (DrainedHeading.IsInterfaceAngle(heading) && !layout.HasInterfaceAngle)
            {
                remarks.Doubt($"{source.Name}: column '{heading}' is not used, so the footing is taken as fully rough in drained "
                    + "soil. Give the problem an interfaceAngle.");
            }
        }

        if (columns.Has(SoilField.DilationAngle)
            && readings.Find(row => row.IsDrained && row.IfGiven(SoilField.DilationAngle) is null) is SoilReading blank)
        {
            remarks.Doubt($"{PlaceOf(blank.Line, SoilField.DilationAngle)}: is blank, so the soil is taken to dilate at its "
                + "friction angle. Give its angle, or leave the column out with \"columns\": { \"dilationAngle\": null }.");
        }
    }

    /// <summary>Sand's strength goes as its weight, so a total weight must not pass for want of a unit.</summary>
    public void DoubtBareWeight(List<SoilReading> readings)
    {
        if (readings.Find(row => row[SoilField.UnitWeight] is < LightestBare or > HeaviestBare) is SoilReading odd)
        {
            remarks.Doubt(Invariant($"{PlaceOf(odd.Line, SoilField.UnitWeight)}: {odd[SoilField.UnitWeight]} is taken as the ")
                + "effective unit weight, but has no unit, and may be a total one. Take off the weight of water, or head the "
                + "column \"effective unit weight\" if it is meant.");
        }
    }

    /// <summary>The soil of a drained row.</summary>
    public DrainedSoil SoilOf(SoilReading row)
    {
        const double Most = FootingBody.MostFrictionAngle;
        (double angle, double cohesion) = (row[SoilField.FrictionAngle], row.IfGiven(SoilField.Cohesion) ?? 0);
        double? dilation = row.IfGiven(SoilField.DilationAngle);
        double weight = row.IfGiven(SoilField.UnitWeight) ?? layout.UnitWeight ?? throw new UsageException(
            $"{source.Place(row.Line)}: is drained, and has no unit weight, from which its strength comes. Add a column headed "
            + "\"effective unit weight\", or give the soil one unitWeight.");
        Need(angle is >= 0 and <= Most, SoilField.FrictionAngle, Invariant($"must be from 0 to {Most} degrees."));
        Need(angle is 0 or > MostInRadians, SoilField.FrictionAngle,
            "looks like radians or a tangent. Give the angle in degrees, or write [rad] in the heading.");
        Need(cohesion >= 0, SoilField.Cohesion, "must not be negative.");
        Need(dilation is null || (dilation >= 0 && dilation <= angle), SoilField.DilationAngle,
            "must be from 0 to the friction angle.");
        Need(weight > 0 || !columns.Has(SoilField.UnitWeight), SoilField.UnitWeight,
            "must be above 0, since drained soil's strength comes from its effective weight.");
        Need((row.IfGiven(SoilField.UnitWeightBottom) ?? weight) == weight, SoilField.UnitWeightBottom,
            "differs from the weight at the top, but a drained layer has one. Split the layer, or give its mean at both ends.");
        return new(cohesion, angle, weight) { DilationAngle = dilation };

        void Need(bool holds, SoilField field, string fault)
        {
            if (!holds)
            {
                throw new UsageException(Invariant($"{PlaceOf(row.Line, field)}: {row.Given[(int)field]} {fault}"));
            }
        }
    }

    private bool IsUndrained(SoilRow row) => Gives(row, SoilField.Su) || Gives(row, SoilField.SuBottom);

    /// <summary>A blank, a word, 0 or a negative mark stands where a strength does not apply. "20-30" does not.</summary>
    private bool Gives(SoilRow row, SoilField field) => columns.Has(field) && (row.Stored[columns[field]] > 0
        || (row.Cells[columns[field]] is [not ('-' or '−'), ..] text && text.AsSpan().ContainsAnyInRange('1', '9')));

    private string PlaceOf(int line, SoilField field) => $"{source.Place(line)}, column {columns.HeadingOf(field)}";
}
