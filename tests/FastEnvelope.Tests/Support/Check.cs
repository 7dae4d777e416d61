namespace FastEnvelope.Tests;

/// <summary>Comparisons that fail on NaN.</summary>
internal static class Check
{
    public static void Close(double expected, double actual, double relative, object? context = null) => Assert.True(
        actual == expected || (double.IsFinite(expected) && Math.Abs(actual - expected) <= relative * Math.Abs(expected)),
        $"Expected {expected} to within {relative:G2} of itself, but got {actual}. {context}");

    public static void Near(double expected, double actual, double absolute, object? context = null) =>
        Assert.True(Math.Abs(actual - expected) <= absolute, $"Expected {expected} ± {absolute:G2}, but got {actual}. {context}");

    public static void AtMost(double limit, double actual, object? context = null) =>
        Assert.True(actual <= limit, $"Expected at most {limit}, but got {actual}. {context}");

    public static void AtLeast(double limit, double actual, object? context = null) =>
        Assert.True(actual >= limit, $"Expected at least {limit}, but got {actual}. {context}");

    public static void Refused(string field, string saying, Action action)
    {
        var error = Assert.Throws<InvalidInputException>(action);
        Assert.Equal(field, error.Field);
        Assert.Contains(saying, error.Message, StringComparison.Ordinal);
    }
}
