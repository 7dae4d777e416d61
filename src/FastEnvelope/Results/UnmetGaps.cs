using FastEnvelope.Kernels.Bounds;

namespace FastEnvelope;

/// <summary>The loads that were left wider than was asked, with the gap and the lower bound that each needed.</summary>
internal sealed class UnmetGaps<TRay>
    where TRay : notnull
{
    private readonly Dictionary<TRay, (double Gap, double Needed)> asked;

    public UnmetGaps() => asked = [];

    private UnmetGaps(UnmetGaps<TRay> earlier) => asked = new(earlier.asked);

    public bool IsEmpty => asked.Count == 0;

    public UnmetGaps<TRay> With(IEnumerable<(TRay Ray, double Needed)> left, Goal goal)
    {
        UnmetGaps<TRay> more = new(this);
        foreach ((TRay ray, double needed) in left)
        {
            more.asked[ray] = (goal.Gap, needed);
        }

        return more;
    }

    /// <summary>Null unless the load is one of them, and later work has not narrowed it.</summary>
    public string? WarningOf(TRay ray, double lower, double upper) =>
        asked.TryGetValue(ray, out var wanted) && lower < wanted.Needed && upper > lower * (1 + wanted.Gap)
            ? ResultWarnings.Unmet(wanted.Gap)
            : null;
}
