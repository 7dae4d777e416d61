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

    /// <summary>Any <see cref="BasePlan"/>. Only a <see cref="FootingOnGround"/> can have one.</summary>
    Polygon,
}

/// <summary>The shapes that a width and a length describe, which are all that most types take.</summary>
internal static class PlainShapes
{
    public static string[] Names { get; } = Spelling.Of<BaseShape>()[..(int)BaseShape.Polygon];

    /// <summary>Reads a problem's "shape".</summary>
    public static BaseShape In(JsonFields fields, BaseShape? fallback) =>
        !fields.Has("shape") && fallback is BaseShape usual ? usual : (BaseShape)fields.IndexAmong("shape", Names);

    public static BaseShape Checked(BaseShape shape) => Require.Defined(shape, nameof(shape)) != BaseShape.Polygon
        ? shape
        : throw new InvalidInputException(nameof(shape), $"can be a polygon only in the type footing, with an outline.");
}
