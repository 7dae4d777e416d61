namespace FastEnvelope;

/// <summary>How a pile's head is joined to the structure.</summary>
public enum PileHead
{
    /// <summary>It turns with the structure, until the pile yields.</summary>
    Fixed,

    /// <summary>It is pinned, and carries no moment.</summary>
    Free,
}
