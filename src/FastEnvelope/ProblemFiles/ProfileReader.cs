namespace FastEnvelope;

/// <summary>Reads a quantity that is a number with a gradient, or a table against depth.</summary>
internal static class ProfileReader
{
    public static DepthProfile Read(JsonFields fields, string valueKey, string gradientKey)
    {
        try
        {
            if (!fields.IsList(valueKey))
            {
                return new(fields.Number(valueKey), fields.Number(gradientKey, 0));
            }

            fields.Exclude($"with a table of {valueKey}", gradientKey);
            return new(fields.Rows(valueKey, "depth", "value").Select(row => (row[0], row[1])));
        }
        catch (InvalidInputException error)
            when (error.Field is "surface" or "gradient" || error.Field.StartsWith("points", StringComparison.Ordinal))
        {
            string field = error.Field == "gradient"
                ? gradientKey
                : error.Field.Replace("surface", valueKey).Replace("points", valueKey);
            throw new InvalidInputException(field, $"{error.Reason}");
        }
    }
}
