namespace FastEnvelope.Files;

/// <summary>What soil and loads both ask of a column's unit. Each error names the place in the table.</summary>
internal static class ColumnUnit
{
    /// <summary>Refuses a unit of another dimension than a field's. If that is not known, any force or length will do.</summary>
    public static void RequireDimension(this Unit unit, Dimension? field, string place)
    {
        if (unit.Dimension is not null && (field ?? unit.Dimension) == unit.Dimension)
        {
            return;
        }

        string usual = field switch
        {
            (0, 0) => "a plain number",
            (0, 1) => "one such as m or ft",
            (1, -2) => "one such as kPa or psf",
            (1, -3) => "one such as kN/m3 or kPa/m",
            (int force, int length) => $"one of force to the power {force} and length to the power {length}",
            null => "one that is made of forces and lengths",
        };
        throw new UsageException($"{place}: {unit} is not a unit of that field, which takes {usual}.");
    }

    /// <summary>What brings a number to the problem's units. It is 1 if the problem states none.</summary>
    public static double FactorInto(this Unit unit, UnitSystem? units, string place)
    {
        try
        {
            return units?.FactorFrom(unit) ?? 1;
        }
        catch (InvalidInputException error)
        {
            throw new UsageException($"{place}: {error.Reason}", error);
        }
    }
}
