namespace FastEnvelope.Kernels.Search;

/// <summary>The numbers that fix a mechanism's geometry: dimensionless lengths, and radians. Unused ones are zero.</summary>
internal struct Parameters<T>
{
    public T First;
    public T Second;
    public T Third;
}
