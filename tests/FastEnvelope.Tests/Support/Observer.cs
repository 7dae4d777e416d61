namespace FastEnvelope.Tests;

/// <summary>Unlike <see cref="Progress{T}"/>, it is told at once and in order.</summary>
internal class Observer<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}

/// <inheritdoc/>
internal sealed class Observer(Action<double> report) : Observer<double>(report);
