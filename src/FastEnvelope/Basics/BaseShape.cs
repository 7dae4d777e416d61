namespace FastEnvelope;

/// <summary>The shape of a base in plan.</summary>
public enum BaseShape
{
    /// <summary>Endless, with loads for each unit of length.</summary>
    Strip,

    /// <summary>A rectangle.</summary>
    Rectangle,

    /// <summary>A circle, whose width is its diameter.</summary>
    Circle,
}
