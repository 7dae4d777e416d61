namespace FastEnvelope.Cli.Files;

/// <summary>Finds V, H and M in a table's header. An absent column is zero, so a misnamed one must not pass as absent.</summary>
internal static class LoadColumns
{
    private static readonly string[][] Lookalikes =
    [
        ["v", "vz", "vy", "fv", "fz", "n", "vert", "vertical", "axial"],
        ["h", "hx", "hy", "fh", "fx", "fy", "vx", "hor", "horiz", "horizontal", "lateral", "shear", "\u041D"],
        ["m", "mx", "my", "mz", "mxx", "myy", "bm", "otm", "mom", "moment", "overturning", "\u041C"],
    ];

    private static readonly string[] Suffixes = ["", "s", "d", "k", "ed", "max", "min", "ult", "tot", "load", "force"];

    /// <summary>The column of each of V, H and M, or -1 where it is absent.</summary>
    public static int[] Find(string[] header, string place)
    {
        int[] columns = [-1, -1, -1];
        for (int column = 0; column < header.Length; column++)
        {
            if (Names.AxisNamed(header[column]) is not Axis axis)
            {
                continue;
            }

            columns[(int)axis] = columns[(int)axis] < 0
                ? column
                : throw new UsageException($"{place}: columns {columns[(int)axis] + 1} and {column + 1} are both {axis}; keep one.");
        }

        foreach (string name in header)
        {
            for (Axis axis = Axis.V; axis <= Axis.M; axis++)
            {
                if (columns[(int)axis] < 0 && Resembles(name, axis))
                {
                    throw new UsageException(
                        $"{place}: column '{name}' looks like a load, but there is no column {axis}. "
                        + $"Name it {axis} alone if it is that load, or else add a column {axis}.");
                }
            }
        }

        return Array.Exists(columns, column => column >= 0)
            ? columns
            : throw new UsageException($"{place}: the first row must name at least one of the columns V, H and M.");
    }

    /// <summary>What to tell the user if a load is absent while other columns pass through, since one of those may be it.</summary>
    public static string? Doubt(string[] header, int[] columns)
    {
        Axis[] absent = Array.FindAll(Enum.GetValues<Axis>(), axis => columns[(int)axis] < 0);
        string[] unused = [.. header.Where((_, column) => !columns.Contains(column)).Select(name => $"'{name}'")];
        return absent.Length == 0 || unused.Length == 0
            ? null
            : $"has no column {string.Join(" or ", absent)}, which is taken as 0. Not read as loads: {string.Join(", ", unused)}.";
    }

    /// <summary>Whether any word of a name, before its units, is a usual one for the load.</summary>
    private static bool Resembles(string name, Axis axis)
    {
        string[] words = new string([.. name.TrimStart('[', '(').Split('[', '(', '/')[0].Select(c => char.IsLetter(c) ? c : ' ')])
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // In depth_m or time_h the letter is a unit.
        return words.Where((word, place) => place == 0 || word is not ("m" or "h")).Any(word => Lookalikes[(int)axis].Any(
            stem => Suffixes.Any(suffix => word.Equals(stem + suffix, StringComparison.OrdinalIgnoreCase))));
    }
}
