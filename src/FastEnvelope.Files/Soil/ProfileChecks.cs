using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FastEnvelope.Files;

/// <summary>Looks through a profile's numbers for what is no measurement, and for depths at which nothing was measured.</summary>
internal sealed partial class ProfileChecks(TableSource source, SoilColumns columns, Extent extent, Remarks remarks)
{
    // With fewer rows than this a table was written by hand, and its spacing means nothing.
    private const int FewestConeRows = 10;

    // A gap is at least this many times the usual spacing, which is the median of this many intervals on each side.
    private const int GapInSpacings = 5, Neighbours = 5;

    /// <summary>Refuses a mark for a missing reading. A true reading of 999 lies among others like it.</summary>
    public void RefuseNoData(List<SoilReading> readings)
    {
        foreach (SoilField field in Array.FindAll(columns.Fields, field => field >= SoilField.Su))
        {
            // A row has no value for the other kind of soil's fields.
            double[] values = [.. readings.Select(reading => reading.IfGiven(field) is null ? 0 : reading.Given[(int)field])];
            for (int first = 0, after; first < values.Length; first = after)
            {
                double value = values[first];
                int equal = values.AsSpan(first).IndexOfAnyExcept(value);
                after = equal > 0 ? first + equal : values.Length;
                double beside = Math.Max(first > 0 ? values[first - 1] : 0, after < values.Length ? values[after] : 0);
                bool standsOut = value > 2 * beside || value < 0;
                if (standsOut && NoDataMark().IsMatch(Math.Abs(value).ToString(CultureInfo.InvariantCulture)))
                {
                    throw new UsageException(Invariant($"{PlaceOf(readings[first], field)}: {value} is a mark for no data, ")
                        + "and no measurement. Delete such rows, or give the values to design with.");
                }

                if (value > 20 * beside && beside > 0 && after < values.Length && !columns.HasLayers
                    && values.Length >= FewestConeRows)
                {
                    remarks.Doubt(Invariant($"{PlaceOf(readings[first], field)}: {value} is over 20 times the readings beside ")
                        + "it, so it may be a spike or a mark for no data. Delete it, or give the profile as layers.");
                }
            }
        }
    }

    /// <summary>
    /// A cone's first reading is a little below the mudline. This gives one for the mudline itself, if that is safe.
    /// </summary>
    public SoilReading? AtMudline(List<SoilReading> readings)
    {
        double first = readings[0][SoilField.Depth];
        if (!(first > 0))
        {
            return null;
        }

        bool isCone = readings.Count > 2 * FewestConeRows && first <= GapInSpacings * (readings[1][SoilField.Depth] - first)
            && !readings.Take(FewestConeRows).Any(reading => reading.IsDrained);
        const string Advice = "Add a row at depth 0 with the strength at the mudline.";
        if (!isCone || first > 5 * extent.Negligible)
        {
            throw new UsageException(
                Invariant($"{PlaceOf(readings[0], SoilField.Depth)}: the first reading is {first} down, but depths must start ")
                + $"at 0. The soil above it bears the foundation, and cannot be guessed. {Advice}");
        }

        // Clay is usually weaker above its first reading, so the trend of the first few is followed where it falls.
        (double Depth, double Su)[] top =
            [.. readings.Take(FewestConeRows).Select(reading => (reading[SoilField.Depth], reading[SoilField.Su]))];
        (double meanDepth, double meanSu) = (top.Average(point => point.Depth), top.Average(point => point.Su));
        double gradient = top.Sum(point => (point.Depth - meanDepth) * (point.Su - meanSu))
            / top.Sum(point => (point.Depth - meanDepth) * (point.Depth - meanDepth));
        double su = Math.Max(0, top[0].Su - (Math.Max(gradient, 0) * first));
        string text = Invariant($"{source.Name}: starts at a depth of {first}. Its first strength is taken up to the mudline")
            + (su < top[0].Su ? Invariant($", falling with its trend to {su:G3}.") : ".");
        if (first > extent.Negligible)
        {
            remarks.Doubt($"{text} {Advice}");
        }
        else
        {
            remarks.Warn(text);
        }

        double[] given = [.. readings[0].Given];
        (given[(int)SoilField.Depth], given[(int)SoilField.Su]) = (0, su / readings[0].Factors[(int)SoilField.Su]);
        return readings[0] with { Given = given };
    }

    /// <summary>Where close readings stop and start again, rows of sand may have been deleted or a hole drilled out.</summary>
    public void DoubtGaps(List<SoilReading> readings)
    {
        SoilReading[] distinct =
            [.. readings.Where((reading, at) => at == 0 || reading[SoilField.Depth] > readings[at - 1][SoilField.Depth])];
        double[] spacings = new double[distinct.Length - 1];
        for (int at = 0; at < spacings.Length; at++)
        {
            spacings[at] = distinct[at + 1][SoilField.Depth] - distinct[at][SoilField.Depth];
        }

        List<int> gaps = [];
        for (int at = 0; at < spacings.Length && distinct.Length >= FewestConeRows; at++)
        {
            if (spacings[at] > 2 * extent.Negligible && !distinct[at + 1].IsDrained && IsGap(spacings, at))
            {
                gaps.Add(at);
            }
        }

        if (gaps is not [int first, ..])
        {
            return;
        }

        (double top, double bottom) = (distinct[first][SoilField.Depth], distinct[first + 1][SoilField.Depth]);
        string text = Invariant($"{source.Place(distinct[first + 1].Line)}: there is a gap in the readings from a depth of ")
            + Invariant($"{top:G6} to {bottom:G6}{(gaps.Count > 1 ? $", and {gaps.Count - 1} more below" : "")}. ")
            + "Clay is drawn across it in a straight line. Fill it with rows of the strength to design with, or give layers.";

        // One last row far below the rest is how a profile is carried on by hand.
        if (first < spacings.Length - 1 && (top < extent.Reach || remarks.SizeVaries))
        {
            remarks.Doubt(text);
        }
        else
        {
            remarks.Warn(text);
        }
    }

    /// <summary>Sand or clay under water weighs less than 13 kN/m³, so a greater weight is probably the total one.</summary>
    public void DoubtHeavySoil(List<SoilReading> readings, Unit? ownUnit, UnitSystem? problemUnits)
    {
        const double GreatestEffective = 13e3;
        double newtonsPerCubicMetre =
            ownUnit?.Size ?? (problemUnits is null ? 0 : 1 / problemUnits.FactorFrom(Unit.Parse("N/m3")!));
        if (readings.Find(reading => reading.Given[(int)SoilField.UnitWeight] * newtonsPerCubicMetre > GreatestEffective)
            is SoilReading heavy)
        {
            remarks.Doubt(Invariant($"{PlaceOf(heavy, SoilField.UnitWeight)}: {heavy.Given[(int)SoilField.UnitWeight]} is taken ")
                + "as the effective unit weight, but looks like a total one. Take off the weight of water, or head the column "
                + "\"effective unit weight\" if it is meant.");
        }
    }

    private static bool IsGap(double[] spacings, int at)
    {
        double[] above = spacings[Math.Max(at - Neighbours, 0)..at];
        double[] below = spacings[(at + 1)..Math.Min(at + 1 + Neighbours, spacings.Length)];
        bool IsClose(double[] side) => side.Length == 0 || GapInSpacings * side.Order().ElementAt(side.Length / 2) < spacings[at];
        return IsClose(above) && IsClose(below);
    }

    private string PlaceOf(SoilReading reading, SoilField field) =>
        $"{source.Place(reading.Line)}, column {columns.HeadingOf(field)}";

    // Runs of nines, the limits of integers, and powers of ten that no soil has in any unit.
    [GeneratedRegex(@"^((9\.?){3,}(\.25|0*)|8{4,}|7{4,}|3276[78]|65535|2147483647|\d{10,}|[\d.]+E\+\d+)$")]
    private static partial Regex NoDataMark();
}
