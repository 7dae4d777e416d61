namespace FastEnvelope.Kernels.Launch;

/// <summary>A caller's cancellation and progress, with this work's 0 to 1 mapped on to its stretch of the whole.</summary>
internal readonly record struct ProgressScope(IProgress<double>? Listener, double From, double To, CancellationToken Cancellation)
{
    public ProgressScope(IProgress<double>? progress, CancellationToken cancellation)
        : this(progress, 0, 1, cancellation)
    {
    }

    public ProgressScope Stretch(double from, double to) => this with { From = At(from), To = At(to) };

    public ProgressScope Part(int start, int count, int total) => Stretch((double)start / total, (double)(start + count) / total);

    public void Report(double done) => Listener?.Report(At(done));

    private double At(double done) => done >= 1 ? To : From + (done * (To - From));
}
