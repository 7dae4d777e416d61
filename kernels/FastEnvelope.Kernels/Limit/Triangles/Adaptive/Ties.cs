namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>Which of some unknowns must be equal, and which must be zero.</summary>
internal sealed class Ties(int count)
{
    public const int Zero = -1;

    private readonly int[] leaders = [.. Enumerable.Range(0, count)];

    /// <summary>The unknown that stands for one, or <see cref="Zero"/>.</summary>
    public int LeaderOf(int unknown)
    {
        while (unknown != Zero && leaders[unknown] != unknown)
        {
            unknown = leaders[unknown];
        }

        return unknown;
    }

    public void Join(params ReadOnlySpan<int> unknowns)
    {
        foreach (int unknown in unknowns[1..])
        {
            (int first, int second) = (LeaderOf(unknowns[0]), LeaderOf(unknown));
            if (first != second)
            {
                leaders[Math.Max(first, second)] = Math.Min(first, second);
            }
        }
    }
}
