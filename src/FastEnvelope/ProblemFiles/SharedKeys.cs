namespace FastEnvelope;

/// <summary>The keys that several types of problem have.</summary>
internal static class SharedKeys
{
    public static Key Width { get; } = new("width", Key.Positive, "10", "Its breadth in the plane of loading, B.");

    public static Key Diameter { get; } = new("diameter", Key.Positive, "2", "Its outer diameter.");

    public static Key EmbeddedLength { get; } = new("length", Key.Positive, "20", "Its embedded length.");

    public static Key FaceAdhesion { get; } =
        new("adhesion", Key.Range(0, 1), "0.5", "The share of the soil's strength that its face has.");

    public static Key FrictionAngle { get; } = new("frictionAngle", Key.Range(0, 50), "30.8", "The friction angle, in degrees.");

    public static Key UnitWeight { get; } = new("unitWeight", Key.NotNegative, "9", "The effective unit weight.");

    public static Key Sand { get; } = Key.Object("soil", "The sand.", FrictionAngle, UnitWeight);

    public static Sand ReadSand(JsonFields fields) =>
        fields.Object("soil", soil => new Sand(soil.Number("frictionAngle"), soil.Number("unitWeight")));
}
