namespace FastEnvelope;

/// <summary>A layer of <see cref="Ground"/>: a <see cref="ClayLayer"/> or a <see cref="DrainedLayer"/>.</summary>
public interface ISoilLayer
{
    /// <summary>The depth of its top.</summary>
    double Top { get; }

    /// <summary>The depth of its bottom.</summary>
    double Bottom { get; }
}
