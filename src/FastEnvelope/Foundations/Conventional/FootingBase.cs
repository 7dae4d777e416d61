using FastEnvelope.Kernels.Families.Conventional;

namespace FastEnvelope;

/// <summary>The base of a footing under a code formula. Loads act at its middle, at its own depth.</summary>
public sealed class FootingBase
{
    /// <summary>Describes a base.</summary>
    /// <param name="shape">Its shape.</param>
    /// <param name="width">Its size in the plane of loading, which may be the longer side.</param>
    /// <param name="length">A rectangle's size across that plane.</param>
    /// <param name="embedment">Its depth below the surface.</param>
    /// <param name="crossEccentricity">The resultant's fixed distance from the middle, across the plane of loading.</param>
    /// <param name="sideResistance">A horizontal force that its sides or skirts add against sliding.</param>
    /// <exception cref="InvalidInputException">A number is out of range, or does not suit the shape.</exception>
    public FootingBase(
        BaseShape shape, double width, double? length = null, double embedment = 0, double crossEccentricity = 0,
        double sideResistance = 0)
    {
        (Shape, Width) = (PlainShapes.Checked(shape), Require.Positive(width, nameof(width)));
        Length = length is null == (shape != BaseShape.Rectangle)
            ? length is double given ? Require.Positive(given, nameof(length)) : null
            : throw new InvalidInputException(nameof(length), $"must be given for a rectangle, and for no other shape.");
        Embedment = Require.ZeroOrPositive(embedment, nameof(embedment));
        SideResistance = Require.ZeroOrPositive(sideResistance, nameof(sideResistance));
        double edge = shape == BaseShape.Strip ? 0 : (length ?? width) / 2;
        string allowed = edge > 0 ? FormattableString.Invariant($"under {edge} in size") : "0 for a strip";
        CrossEccentricity = crossEccentricity == 0 || Math.Abs(crossEccentricity) < edge
            ? crossEccentricity
            : throw new InvalidInputException(
                nameof(crossEccentricity),
                $"puts the resultant outside the base; it must be {allowed}, but is {crossEccentricity}.");
    }

    /// <summary>Its shape.</summary>
    public BaseShape Shape { get; }

    /// <summary>Its size in the plane of loading.</summary>
    public double Width { get; }

    /// <summary>A rectangle's size across that plane, or null.</summary>
    public double? Length { get; }

    /// <summary>Its depth below the surface.</summary>
    public double Embedment { get; }

    /// <summary>The resultant's fixed distance from the middle, across the plane of loading.</summary>
    public double CrossEccentricity { get; }

    /// <summary>A horizontal force that its sides or skirts add against sliding.</summary>
    public double SideResistance { get; }

    internal static Mechanism[] Mechanisms { get; } =
        [NoTension.Uplift, NoTension.Overturning, new("sliding"), new("bearing", "effectiveArea", "effectiveWidth")];

    internal LoadBasis Basis => Shape == BaseShape.Strip ? LoadBasis.PerLength : LoadBasis.Whole;

    internal double Area => Width * (Shape == BaseShape.Circle ? Math.PI / 4 * Width : Length ?? 1);

    internal Footprint Footprint => new()
    {
        Area = Area,
        Width = Width,
        Length = Length ?? 0,
        IsCircle = Shape == BaseShape.Circle ? 1 : 0,
        CrossEccentricity = CrossEccentricity,
        Embedment = Embedment,
        SideResistance = SideResistance,
    };

    internal Outline OutlineOn(Clay? soil) =>
        new(Width, Embedment, soil) { Shape = Shape, Length = Length, LoadDepth = Embedment };

    internal Load SizeUnder(double pressure) => new(pressure * Area, pressure * Area / 5, pressure * Area * Width / 8);
}
