namespace FastEnvelope;

/// <summary>The problem file of a pile under axial load.</summary>
internal static class AxialPileProblem
{
    public static ProblemType Type { get; } = new(
        "axial-pile",
        "A driven pile in clay under V alone, by API's α method.",
        [
            SharedKeys.Diameter,
            SharedKeys.EmbeddedLength,
            ClayKeys.Heavy,
            new Key("wallThickness", Key.NotNegative, "0.04", "An open pile's. Without it the pile is closed.").Usual,
            Key.Object(
                "api1969", "The shaft's rule of 1969 in place of α, with 100 ft and 1,000 psf in your units.",
                new("depth", Key.Positive, "30.48", "100 ft in your units. Below it friction is at most σ'v/3."),
                new("friction", Key.Positive, "47.88", "1,000 psf in your units: the most friction above that depth."))
                .Optional,
        ],
        fields => new AxialPile(
            fields.Number("diameter"), fields.Number("length"), ClayKeys.Read(fields), fields.NumberIfGiven("wallThickness"))
        {
            Api1969 = fields.Has("api1969")
                ? fields.Object("api1969", rule => new Api1969Shaft(rule.Number("depth"), rule.Number("friction")))
                : null,
        });
}
