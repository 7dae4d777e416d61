namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>Which of some unknowns must be equal, and which must be zero.</summary>
internal sealed class Ties(int count)
{
    public const int Zero = -1;

    private readonly int[] leaders = [.. Enumerable.Range(0, count)];

    /// <summary>The unknown that stands for one, or <see cref="Zero"/>.</summary>
    public int LeaderOf(int unknown)
    {
        int leader = unknown;
        while (leader != Zero && leaders[leader] != leader)
        {
            leader = leaders[leader];
        }

        // The next search from here then takes one step.
        if (unknown != Zero)
        {
            leaders[unknown] = leader;
        }

        return leader;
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
