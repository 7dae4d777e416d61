using static System.FormattableString;

namespace FastEnvelope.Files;

/// <summary>Makes layers of a table that has drained rows. A drained layer is uniform, and is never interpolated.</summary>
internal sealed class MixedProfile(TableSource source, SoilColumns columns, SandRows sand)
{
    private const string GiveLayers = "Or give the table as layers, with top and bottom.";

    public Ground OfLayers(List<SoilReading> rows, Func<SoilReading, ClayLayer> clay) =>
        Stacked(rows.ConvertAll(row => (row, At(row, row, () =>
            row.IsDrained ? new DrainedLayer(row[SoilField.Top], row[SoilField.Bottom], sand.SoilOf(row)) : clay(row)))));

    public Ground OfDepths(List<SoilReading> rows, Func<SoilReading, double> weightOf)
    {
        List<(SoilReading Row, ISoilLayer Layer)> layers = [];
        foreach ((int at, SoilReading row) in rows.Index())
        {
            double depth = row[SoilField.Depth], above = at == 0 ? 0 : rows[at - 1][SoilField.Depth];
            if (at == 0 ? depth != 0 : depth < above)
            {
                throw Fault(row, SoilField.Depth, Invariant($"is {depth}, but depths must start at 0 and never fall."));
            }

            if (depth == above)
            {
                // A row that bounds no stretch would be lost, and it may be the weakest soil.
                if (at == rows.Count - 1 || rows[at + 1][SoilField.Depth] == depth)
                {
                    throw Fault(row, SoilField.Depth, $"this soil has no thickness. Add a row at its bottom. {GiveLayers}");
                }

                continue;
            }

            SoilReading top = rows[at - 1];
            if (!top.IsDrained && !row.IsDrained)
            {
                ClayLayer Layer() => new(above, depth, top[SoilField.Su], row[SoilField.Su], weightOf(top))
                {
                    UnitWeightBottom = weightOf(row),
                };
                layers.Add((row, At(top, row, Layer)));
                continue;
            }

            // Rows that repeat one soil make one layer.
            DrainedSoil soil = UniformSoil(top, row);
            if (layers is [.., (SoilReading last, DrainedLayer before)] && ReferenceEquals(last, top))
            {
                above = before.Top;
                layers.RemoveAt(layers.Count - 1);
            }

            layers.Add((row, new DrainedLayer(above, depth, soil)));
        }

        return Stacked(layers);
    }

    private DrainedSoil UniformSoil(SoilReading top, SoilReading bottom)
    {
        string stretch = Invariant($"between depths of {top[SoilField.Depth]:G6} and {bottom[SoilField.Depth]:G6}");
        if (top.IsDrained != bottom.IsDrained)
        {
            throw Fault(bottom, SoilField.Depth,
                $"drained and undrained soil meet somewhere {stretch}. Give two rows at the boundary's depth. {GiveLayers}");
        }

        (DrainedSoil upper, DrainedSoil lower) = (sand.SoilOf(top), sand.SoilOf(bottom));
        SoilField? changed = upper.FrictionAngle != lower.FrictionAngle ? SoilField.FrictionAngle
            : upper.Cohesion != lower.Cohesion ? SoilField.Cohesion
            : upper.DilationAngle != lower.DilationAngle ? SoilField.DilationAngle
            : upper.UnitWeight != lower.UnitWeight ? SoilField.UnitWeight
            : null;
        return changed is not SoilField field ? upper : throw Fault(
            bottom, field,
            $"changes {stretch}, but drained soil may change only between two rows at one depth. {GiveLayers}");
    }

    private Ground Stacked(List<(SoilReading Row, ISoilLayer Layer)> layers)
    {
        try
        {
            return new(layers.Select(layer => layer.Layer));
        }
        catch (InvalidInputException error)
        {
            throw new UsageException(
                error.Field.Split('[', ']') is [_, string number, _] && int.TryParse(number, out int at)
                    ? $"{source.Place(layers[at].Row.Line)}, column top: {error.Reason}"
                    : $"{source.Name}: its layers {error.Reason}",
                error);
        }
    }

    /// <summary>Builds a layer from the rows of its two ends, and turns an error in it into its place in the table.</summary>
    private ISoilLayer At(SoilReading top, SoilReading bottom, Func<ISoilLayer> build)
    {
        try
        {
            return build();
        }
        catch (InvalidInputException error)
        {
            SoilReading row = error.Field.EndsWith("Bottom", StringComparison.Ordinal) ? bottom : top;
            string column = columns.HasLayers ? error.Field : error.Field.Replace("Bottom", "", StringComparison.Ordinal);
            throw new UsageException($"{source.Place(row.Line)}, column {column}: {error.Reason}", error);
        }
    }

    private UsageException Fault(SoilReading row, SoilField field, string fault) =>
        new($"{source.Place(row.Line)}, column {columns.HeadingOf(field)}: {fault}");
}
