using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Refining;

namespace FastEnvelope;

/// <summary>The loads that were left wider than was asked, with the gap and the lower bound that each needed.</summary>
internal sealed class UnmetGaps
{
    private readonly Dictionary<SpatialRay, (double Gap, double Needed)> asked;

    public UnmetGaps() => asked = [];

    private UnmetGaps(UnmetGaps earlier) => asked = new(earlier.asked);

    public bool IsEmpty => asked.Count == 0;

    public UnmetGaps With(IEnumerable<OpenRay> left, Goal goal)
    {
        UnmetGaps more = new(this);
        foreach ((SpatialRay ray, _, double needed) in left)
        {
            more.asked[ray] = (goal.Gap, needed);
        }

        return more;
    }

    /// <summary>Null unless the load is one of them, and later work has not narrowed it.</summary>
    public string? WarningOf(SpatialRay ray, double lower, double upper) =>
        asked.TryGetValue(ray, out var wanted) && lower < wanted.Needed && upper > lower * (1 + wanted.Gap)
            ? ResultWarnings.Unmet(wanted.Gap)
            : null;
}
