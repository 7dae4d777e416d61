namespace FastEnvelope.Cli.Design;

/// <summary>The rows of a sweep whose bounds can lie highest, so that their notes hold for every row.</summary>
internal sealed class LoosestRows
{
    private Row? bySoil;
    private Row? byShape;

    public void Consider(Foundation problem, int line)
    {
        (double soil, double shape) = problem switch
        {
            StripOnClay strip => (Steepness(strip.Soil, strip.Width), 0),
            RectangleOnClay rectangle => (Steepness(rectangle.Soil, rectangle.Width), rectangle.Width / rectangle.Length),
            ThinLayer layer => (layer.Thickness / layer.Width, 0),
            _ => (0.0, 0.0),
        };
        bySoil = soil <= bySoil?.Looseness ? bySoil : new(problem, line, soil);
        byShape = shape <= (byShape?.Looseness ?? 0) ? byShape : new(problem, line, shape);
    }

    /// <summary>A tight strip would take seconds to build again, and its results carry their own warnings.</summary>
    public IEnumerable<string> Notes(Solver solver) => new[] { bySoil, byShape }.OfType<Row>()
        .Where(row => row.Problem is not StripOnClay strip || !strip.Mechanisms.Contains(StripMechanisms.Field))
        .SelectMany(row => solver.Envelope(row.Problem).Notes.Select(note => (row.Line, Text: note)))
        .DistinctBy(note => note.Text)
        .Select(note => $"Row {note.Line}: {note.Text}");

    // With su0 = 0 the base carries no H, and the excess is about that at kB/su0 = 6.
    private static double Steepness(Clay soil, double width) => soil.Su0 > 0 ? soil.Gradient * width / soil.Su0 : 6;

    private sealed record Row(Foundation Problem, int Line, double Looseness);
}
