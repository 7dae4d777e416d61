namespace FastEnvelope.Cli.Design;

/// <summary>The rows of a sweep whose bounds can lie highest, so that their notes hold for every row.</summary>
internal sealed class LoosestRows
{
    private Row? bySoil;
    private Row? byShape;

    public void Consider(Foundation problem, int line)
    {
        (double soil, double shape) = problem.Looseness;
        bySoil = soil <= bySoil?.Looseness ? bySoil : new(problem, line, soil);
        byShape = shape <= (byShape?.Looseness ?? 0) ? byShape : new(problem, line, shape);
    }

    /// <summary>A problem that takes seconds is not built again, since its results carry their own warnings.</summary>
    public IEnumerable<string> Notes(Solver solver) => new[] { bySoil, byShape }.OfType<Row>()
        .Where(row => !row.Problem.HasBothBounds)
        .SelectMany(row => solver.Envelope(row.Problem).Notes.Select(note => (row.Line, Text: note)))
        .DistinctBy(note => note.Text)
        .Select(note => $"Row {note.Line}: {note.Text}");

    private sealed record Row(Foundation Problem, int Line, double Looseness);
}
