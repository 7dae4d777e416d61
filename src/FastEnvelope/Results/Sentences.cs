using System.Runtime.CompilerServices;

namespace FastEnvelope;

/// <summary>Joins warnings, and remembers each pair so that a warm call allocates nothing.</summary>
internal sealed class Sentences
{
    private (string First, string Second, string Both)[] known = [];

    /// <summary>Leaves out any that another already holds.</summary>
    public static string? Of(params IEnumerable<string?> warnings) =>
        warnings.OfType<string>().Distinct().ToArray() is { Length: > 0 } all
            ? string.Join(' ', all.Where(one =>
                !Array.Exists(all, other => other != one && other.Contains(one, StringComparison.Ordinal))))
            : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Join(string? first, string? second) => first is null ? second : second is null ? first : Both(first, second);

    private string Both(string first, string second)
    {
        foreach ((string First, string Second, string Both) pair in known)
        {
            if (pair.First == first && pair.Second == second)
            {
                return pair.Both;
            }
        }

        // If two threads race, one pair is forgotten and joined again later.
        string both = $"{first} {second}";
        known = [.. known, (first, second, both)];
        return both;
    }
}
