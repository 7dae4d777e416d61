namespace FastEnvelope;

/// <summary>The warnings of a system's elements, each given to the results in which it matters.</summary>
internal sealed class SystemWarnings
{
    private const string ProvesNothing =
        "lower_bound proves nothing about the soil: it holds only for the elements' assumed surfaces, acting independently, "
        + "and an element is itself an estimate or a fit, or the layout is not plane.";

    private const string NoInteraction = "lower_bound is proved for footings that stand too far apart to interact.";

    // The search leaves about this share of noise in a velocity.
    private const double Noise = 1e-6;

    private readonly string? onLowerBound;
    private readonly Sentences sentences = new();
    private readonly (string Text, double Left, double Right)[] onUplift;

    public SystemWarnings(SystemTable table)
    {
        var placed = table.Elements.Zip(table.Laws, (element, law) => (element.X, element.Y, Law: law)).ToList();
        Standing =
        [
            .. placed.Select(item => item.Law.Warning).Append(PileWarnings.OfGroup(
                    placed.Where(item => item.Law.Diameter > 0).Select(item => (item.X, item.Y, item.Law.Diameter))))
                .Append(table.Interaction).OfType<string>().Distinct(),
        ];
        Always = Sentences.Of(Standing);
        onLowerBound = table.KindAtBest(ResultKind.Exact) == ResultKind.Exact || !table.HasLowerBound || table.HasColumns ? null
            : table is { IsProved: true, IsPlanar: true } ? NoInteraction
            : ProvesNothing;
        onUplift = [.. placed.Where(item => item.Law.UpliftWarning is not null).GroupBy(item => item.Law.UpliftWarning!)
            .Select(group => (group.Key, group.Min(item => item.X), group.Max(item => item.X)))];
    }

    /// <summary>Those that hold for every load.</summary>
    private string[] Standing { get; }

    /// <summary>Those for a whole envelope, which has loads that pull as well.</summary>
    public IEnumerable<string> Notes =>
        Standing.Concat(onUplift.Select(warning => warning.Text).Where(text => text != NoTension.NoContact));

    private string? Always { get; }

    public string? For(in Capacity result, double horizontalCapacity)
    {
        string? all = Always;
        (double w, double u, double omega) = result.Velocity;
        foreach ((string text, double left, double right) in result.Factor > 0 ? onUplift : [])
        {
            // The structure is rigid, so the outermost element is the first to lift.
            double noise = Noise * (Math.Abs(w) + Math.Abs(u) + (Math.Abs(omega) * (right - left)));
            bool lifts = Math.Min(w + (omega * left), w + (omega * right)) < -noise;

            // With the resultant over the outermost footing, the others bear nothing. A small H need not draw on them.
            (double v, double h, double m) = result.AtFailure;
            bool isUnloaded = lifts || v <= 0
                || (left < right && (Math.Abs((m / v) - ((left + right) / 2)) >= (right - left) * (0.5 - Noise)));
            bool applies = text == NoTension.NoContact
                ? NoTension.SlidesUnloaded(result)
                    || (h != 0 && isUnloaded && (Math.Abs(u) > noise || Math.Abs(h) > horizontalCapacity / 4))
                : lifts || v < 0;
            all = applies ? sentences.Join(all, text) : all;
        }

        return sentences.Join(all, onLowerBound);
    }
}
