namespace FastEnvelope.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, it is told at once and in order.</summary>
internal sealed class Observer(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
