namespace FastEnvelope;

/// <summary>The one list of foundations. Nothing else outside a foundation's own folder knows of it.</summary>
internal static class Registry
{
    /// <summary>In the order in which messages and the schema list them.</summary>
    public static ProblemType[] Types { get; } =
    [
        FootingProblem.OnGround,
        FootingProblem.OnClay,
        GroupProblem.Type,
        StripProblem.Type,
        RectangleProblem.Type,
        DrainedProblem.Type,
        ThinLayerProblem.Type,
        GrillageProblem.Type,
        .. ConventionalProblems.All,
        .. SystemProblem.All,
        .. LateralPileProblems.All,
        AxialPileProblem.Type,
        CaissonProblem.Type,
    ];

    /// <inheritdoc cref="SystemProblem.Alone"/>
    public static Foundation Placed(Foundation element, JsonFields fields) => SystemProblem.Alone(element, fields);
}
