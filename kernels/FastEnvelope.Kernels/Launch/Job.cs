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

    public ProgressScope Progress { get; init; }

    /// <summary>Some of the <paramref name="items"/> of a job that has a row for each in every span.</summary>
    public Job Slice(int start, int count, int items) => new()
    {
        Table = Table,
        Input = Input.Slice(Input.Length / items * start, Input.Length / items * count),
        Extra = Extra.Slice(Extra.Length / items * start, Extra.Length / items * count),
        Output = Output.Slice(Output.Length / items * start, Output.Length / items * count),
        Progress = Progress.Part(start, count, items),
    };
}
