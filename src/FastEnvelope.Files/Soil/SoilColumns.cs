using System.Text.Json;

namespace FastEnvelope.Files;

/// <summary>The numbers that a row of soil can give.</summary>
internal enum SoilField
{
    Depth,
    Top,
    Bottom,
    Su,
    SuBottom,
    UnitWeight,
    UnitWeightBottom,

    // Only the type footing has these.
    FrictionAngle,
    Cohesion,
    DilationAngle,
}

/// <summary>Finds the column of each field in a soil table's header. Where two could be meant, the user must choose.</summary>
internal sealed class SoilColumns
{
    private readonly string[] header;
    private readonly SoilHeading[] meanings;
    private readonly SoilLayout layout;
    private readonly string place;
    private readonly int[] columns = Array.ConvertAll(Enum.GetValues<SoilField>(), _ => -1);

    public SoilColumns(string[] header, SoilLayout layout, string place)
    {
        (this.header, this.layout, this.place) = (header, layout, place);
        meanings = Array.ConvertAll(header, SoilHeading.Of);
        foreach ((SoilField field, string? name) in layout.Columns)
        {
            columns[(int)field] = name is null ? -1 : Named(name, $"columns.{KeyOf(field)}");
        }

        if (layout.TakesSand)
        {
            FindDrained();
        }

        FindDepths();
        Find(SoilField.Su, meaning => meaning is { Quantity: SoilQuantity.Strength, End: not LayerEnd.Bottom });
        Find(SoilField.Su, meaning => meaning is { Quantity: SoilQuantity.RemouldedStrength, End: not LayerEnd.Bottom });
        FindBottom(SoilField.SuBottom, SoilField.Su);
        Find(SoilField.UnitWeight, meaning => meaning is { Quantity: SoilQuantity.EffectiveWeight, End: not LayerEnd.Bottom });
        Find(SoilField.UnitWeight, meaning => meaning is { Quantity: SoilQuantity.Weight, End: not LayerEnd.Bottom });
        FindBottom(SoilField.UnitWeightBottom, SoilField.UnitWeight);
        RequireOneForm();
    }

    /// <summary>Whether each row is a layer. If not, it is a reading at one depth.</summary>
    public bool HasLayers => !Has(SoilField.Depth);

    /// <summary>The fields that have a column.</summary>
    public SoilField[] Fields => Array.FindAll(Enum.GetValues<SoilField>(), Has);

    /// <summary>The columns that no field has.</summary>
    public int[] Others => Array.FindAll([.. Enumerable.Range(0, header.Length)], column => !columns.Contains(column));

    public int this[SoilField field] => columns[(int)field];

    public static string KeyOf(SoilField field) => JsonNamingPolicy.CamelCase.ConvertName(field.ToString());

    public bool Has(SoilField field) => this[field] >= 0;

    public string HeadingOf(SoilField field) => header[this[field]];

    public SoilHeading MeaningOf(SoilField field) => meanings[this[field]];

    /// <summary>The one column that a key of the soil names.</summary>
    public int Named(string name, string key)
    {
        int[] found = [.. Enumerable.Range(0, header.Length).Where(column => SoilLayout.Matches(header[column], name))];
        return found.Length == 1 ? found[0] : throw new UsageException(
            $"{place}: has {(found.Length == 0 ? "no" : "more than one")} column '{name}' for the soil's key {key}. "
            + $"Its columns are {RowList.Quoted(header)}.");
    }

    /// <summary>Refuses a column that is left out although the result would depend on it.</summary>
    public void CheckOthers(Remarks remarks, bool weightMatters)
    {
        foreach (int column in Others)
        {
            if (Has(SoilField.Su) && meanings[column].Quantity is SoilQuantity.Strength or SoilQuantity.Gradient)
            {
                CheckOtherStrength(column, remarks);
            }
        }

        int total = Array.FindIndex(meanings, meaning => meaning.Quantity == SoilQuantity.TotalWeight);
        bool hasWeight = Has(SoilField.UnitWeight) || layout.UnitWeight is not null;
        bool isChosen = Has(SoilField.UnitWeight) && MeaningOf(SoilField.UnitWeight).Quantity == SoilQuantity.TotalWeight;
        if (isChosen || (total >= 0 && weightMatters && !hasWeight))
        {
            throw new UsageException(
                $"{place}: column '{header[isChosen ? this[SoilField.UnitWeight] : total]}' is a total unit weight, but the "
                + "effective one is needed. Take off the weight of water and head it \"effective unit weight\", or give the "
                + "soil one unitWeight.");
        }
    }

    /// <summary>Which column was taken for each field, and which were left out.</summary>
    public string? Summary(int[] alsoUsed)
    {
        string[] unused = [.. Others.Where(column => !alsoUsed.Contains(column)).Select(column => header[column])
            .Where(heading => heading.Length > 0 && !CellText.NamesCases(heading))];
        IEnumerable<string> used = Fields.Select(field => $"{KeyOf(field)} from '{HeadingOf(field)}'");
        return unused.Length == 0 ? null : $"reads {string.Join(", ", used)}. Not used: {RowList.Quoted(unused)}.";
    }

    private void CheckOtherStrength(int column, Remarks remarks)
    {
        bool lacksBottom = HasLayers && !Has(SoilField.SuBottom) && !layout.Columns.ContainsKey(SoilField.SuBottom);
        bool isSuChosen = layout.Columns.ContainsKey(SoilField.Su);
        bool mayBeBottom = meanings[column] is { End: LayerEnd.Bottom } or { Quantity: SoilQuantity.Gradient };
        if (lacksBottom && (mayBeBottom || (!isSuChosen && MeaningOf(SoilField.Su).End == LayerEnd.Top)))
        {
            throw new UsageException(
                $"{place}: column '{header[column]}' is not used, so each layer would keep its top strength throughout. "
                + "Name the strength at each layer's bottom, as in \"columns\": { \"suBottom\": \"Su base\" }, or give null "
                + "there if it is the same.");
        }

        if (!isSuChosen && meanings[column].Quantity == SoilQuantity.Strength)
        {
            remarks.Doubt(
                $"{place}: '{HeadingOf(SoilField.Su)}' is read as su, but '{header[column]}' is a strength too. "
                + $"Choose one in the soil, as in {Example(SoilField.Su, this[SoilField.Su])}.");
        }
    }

    /// <summary>Without a friction angle no row is drained, so the other two would mean nothing.</summary>
    private void FindDrained()
    {
        foreach (SoilField field in (SoilField[])[SoilField.FrictionAngle, SoilField.Cohesion, SoilField.DilationAngle])
        {
            if (field == SoilField.FrictionAngle || Has(SoilField.FrictionAngle))
            {
                Choose(field, column => DrainedHeading.FieldOf(header[column]) == field,
                    column => DrainedHeading.IsPlain(header[column]));
            }
            else if (Has(field))
            {
                throw new UsageException($"{place}: has a column for {KeyOf(field)}, and so needs one for frictionAngle.");
            }
        }
    }

    private void FindDepths()
    {
        bool choseLayers = Has(SoilField.Top) || Has(SoilField.Bottom);
        if (!choseLayers)
        {
            Find(SoilField.Depth, meaning => meaning is { Quantity: SoilQuantity.Depth, End: LayerEnd.Neither });
        }

        if (layout.Columns.GetValueOrDefault(SoilField.Depth) is null)
        {
            // Beside a depth, a column such as "sample top depth" is only a remark.
            bool IsEnd(SoilHeading meaning, LayerEnd end) =>
                meaning.Quantity == SoilQuantity.Depth && meaning.End == end && (HasLayers || meaning.Qualifier.Length == 0);
            Find(SoilField.Top, meaning => IsEnd(meaning, LayerEnd.Top));
            Find(SoilField.Bottom, meaning => IsEnd(meaning, LayerEnd.Bottom));
        }
    }

    /// <summary>The value at a layer's bottom must be the same estimate as that at its top.</summary>
    private void FindBottom(SoilField bottom, SoilField top)
    {
        if (Has(top))
        {
            Find(bottom, meaning => meaning == MeaningOf(top) with { End = LayerEnd.Bottom });
        }
    }

    private void Find(SoilField field, Func<SoilHeading, bool> fits) =>
        Choose(field, column => fits(meanings[column]), column => meanings[column].Qualifier.Length == 0);

    /// <summary>A plain heading, such as "su", comes before one with more words.</summary>
    private void Choose(SoilField field, Predicate<int> fits, Predicate<int> isPlain)
    {
        if (Has(field) || layout.Columns.ContainsKey(field))
        {
            return;
        }

        int[] fitting = Array.FindAll(Others, fits);
        int[] plain = Array.FindAll(fitting, isPlain);
        int[] best = plain.Length > 0 ? plain : fitting;
        columns[(int)field] = best.Length <= 1 ? best.FirstOrDefault(-1) : throw new UsageException(
            $"{place}: {RowList.Quoted(best.Select(column => header[column]))} could each be {KeyOf(field)}. "
            + $"Name one in the soil, as in {Example(field, best[0])}.");
    }

    private void RequireOneForm()
    {
        bool isLayers = HasLayers && Has(SoilField.Top) && Has(SoilField.Bottom);
        bool isReadings = !HasLayers && !Has(SoilField.Top) && !Has(SoilField.Bottom) && !Has(SoilField.SuBottom)
            && !Has(SoilField.UnitWeightBottom);
        bool hasStrength = Has(SoilField.Su) || (Has(SoilField.FrictionAngle) && !Has(SoilField.SuBottom));
        if (!hasStrength || !(isLayers || isReadings) || Fields.Length + Others.Length > header.Length)
        {
            string sand = layout.TakesSand ? " Drained soil has frictionAngle in place of su, or beside it."
                : header.Any(heading => DrainedHeading.FieldOf(heading) == SoilField.FrictionAngle) ? layout.WhereSandIsTaken
                : "";
            throw new UsageException(
                $"{place}: the header must name depth and su, or else top, bottom, su and perhaps suBottom, once each. Either "
                + "may have unitWeight. Other headings can be named in the soil, as in \"columns\": { \"su\": \"Su low\" }. "
                + $"Its columns are {RowList.Quoted(header)}.{sand}");
        }
    }

    private string Example(SoilField field, int column) => $"\"columns\": {{ \"{KeyOf(field)}\": \"{header[column]}\" }}";
}
