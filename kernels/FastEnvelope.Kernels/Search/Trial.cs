namespace FastEnvelope.Kernels.Search;

/// <summary>One refinement to be made: a load with its signs chosen, a patch of a mechanism's chart and a start in it.</summary>
internal struct Trial<T>
{
    public T V;
    public T H;
    public T M;

    /// <summary>A load that acts as well, and is not scaled. Its work comes off the dissipation.</summary>
    public T HeldV;
    public T HeldH;
    public T HeldM;
    public T Across;
    public T Outward;
    public T AcrossLow;
    public T AcrossHigh;

    /// <summary>The utilisation that is already known. Only a higher one is of interest.</summary>
    public T Threshold;

    /// <summary>The relative error in utilisation at which to stop.</summary>
    public T Tolerance;

    /// <summary>How much stronger this load's soil is than the family's.</summary>
    public T Stiffening;
}

/// <summary>What a <see cref="Trial{T}"/> found.</summary>
internal struct Outcome<T>
{
    /// <summary>The threshold, if nothing beat it; the motion and parameters are then meaningless.</summary>
    public T Utilisation;
    public Motion<T> Motion;
    public Parameters<T> Parameters;

    /// <summary>Where the search stopped, whether or not it beat the threshold.</summary>
    public T Across;
    public T Outward;

    /// <summary>1 if the steps ran out, and otherwise 0.</summary>
    public T Unfinished;
}
