using System.Text.Json;

namespace FastEnvelope;

/// <summary>How names are spelt in files, and which one a misspelt word may mean.</summary>
internal static class Spelling
{
    public static string[] Of<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetNames<TEnum>(), JsonNamingPolicy.KebabCaseLower.ConvertName);

    /// <summary>A question that names the nearest known word, with a space after it, or nothing if none is near.</summary>
    public static string Suggest(string? word, IEnumerable<string> known)
    {
        if (word is not { Length: > 0 and < 100 })
        {
            return "";
        }

        (string name, int edits) = known.Select(name => (name, Edits(word.ToUpperInvariant(), name.ToUpperInvariant())))
            .MinBy(pair => pair.Item2);
        return edits <= Math.Max(1, Math.Max(word.Length, name.Length) / 3) ? $"Did you mean \"{name}\"? " : "";
    }

    /// <summary>The letters added, dropped, changed or swapped with a neighbour.</summary>
    private static int Edits(string from, string to)
    {
        int[,] cost = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                bool swapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                cost[i, j] = swapped ? Math.Min(cost[i, j], cost[i - 2, j - 2] + 1) : cost[i, j];
            }
        }

        return cost[from.Length, to.Length];
    }
}
