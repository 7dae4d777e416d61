namespace FastEnvelope.Kernels.Launch;

/// <summary>The data of one launch.</summary>
internal readonly ref struct Job
{
    /// <summary>Never changed once launched, so a device may keep its copy.</summary>
    public double[] Table { get; init; }

    public ReadOnlySpan<double> Input { get; init; }

    /// <summary>A second row for each item, or empty.</summary>
    public ReadOnlySpan<double> Extra { get; init; }

    public Span<double> Output { get; init; }

    public Oversight Oversight { get; init; }

    /// <summary>Some of the <paramref name="items"/> of a job that has a row for each in every span.</summary>
    public Job Slice(int start, int count, int items) => new()
    {
        Table = Table,
        Input = Input.Slice(Input.Length / items * start, Input.Length / items * count),
        Extra = Extra.Slice(Extra.Length / items * start, Extra.Length / items * count),
        Output = Output.Slice(Output.Length / items * start, Output.Length / items * count),
        Oversight = Oversight.Part(start, count, items),
    };
}

/// <summary>Cancellation, and progress mapped onto one stretch of a longer task.</summary>
internal readonly record struct Oversight(IProgress<double>? Progress, double From, double To, CancellationToken Cancellation)
{
    public Oversight(IProgress<double>? progress, CancellationToken cancellation)
        : this(progress, 0, 1, cancellation)
    {
    }

    public Oversight Stretch(double from, double to) => this with { From = At(from), To = At(to) };

    public Oversight Part(int start, int count, int total) => Stretch((double)start / total, (double)(start + count) / total);

    public void Report(double done) => Progress?.Report(At(done));

    private double At(double done) => done >= 1 ? To : From + (done * (To - From));
}
