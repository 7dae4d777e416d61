namespace FastEnvelope;

/// <summary>The problem file of a rectangle that is loaded in one plane.</summary>
internal static class RectangleProblem
{
    public static ProblemType Type { get; } = new(
        "rectangle-clay",
        "A rough rectangle on undrained clay, loaded in one plane.",
        [SharedKeys.Width, new("length", Key.Positive, "30", "Its size across the plane of loading."), ClayKeys.Linear,
        StripProblem.Mechanisms("published")],
        fields =>
            new RectangleOnClay(fields.Number("width"), fields.Number("length"), ClayKeys.Read(fields),
                StripProblem.ReadMechanisms(fields)));
}
