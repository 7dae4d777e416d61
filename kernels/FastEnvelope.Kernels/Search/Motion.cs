namespace FastEnvelope.Kernels.Search;

/// <summary>The footing's velocity in a mechanism, and the rate at which the soil then dissipates energy.</summary>
internal struct Motion<T>
{
    public T W;
    public T U;
    public T Omega;
    public T Dissipation;
}
