namespace FastEnvelope.Files;

/// <summary>The columns that a table may have, by their numbers: V, H and M, or all six components.</summary>
internal sealed class LoadScheme
{
    // The last of each of these is Cyrillic.
    private static readonly string[] Horizontal = ["h", "fh", "hor", "horiz", "horizontal", "lateral", "shear", "\u041D"];
    private static readonly string[] Moment = ["m", "bm", "otm", "mom", "moment", "overturning", "\u041C"];
    private static readonly string[] Vertical = ["v", "vz", "fv", "fz", "n", "vert", "vertical", "axial"];

    private readonly string[] otherNames;

    private LoadScheme(string[] names, string[] otherNames, string[][] lookalikes) =>
        (Names, this.otherNames, Lookalikes) = (names, otherNames, lookalikes);

    public static LoadScheme Plane { get; } = new(
        ["V", "H", "M"],
        ["V", "H", "M"],
        [[.. Vertical, "vy"], [.. Horizontal, "hx", "hy", "fx", "fy", "vx"], [.. Moment, "mx", "my", "mz", "mxx", "myy"]]);

    /// <summary>A strip of footing-clay also takes the names that its other shapes have.</summary>
    private static LoadScheme PlaneFooting { get; } = new(Plane.Names, ["V", "Hx", "My"], Plane.Lookalikes);

    public static LoadScheme Spatial { get; } = new(
        Enum.GetNames<SpatialAxis>(),
        ["V", "H", "Hy", "Mx", "M", "T"],
        [
            Vertical, [.. Horizontal, "hx", "fx", "vx"], ["hy", "fy", "vy"], ["mx", "mxx"], [.. Moment, "my", "myy"],
            ["t", "mz", "mzz", "mt", "tz", "torsion", "torque"],
        ]);

    public string[] Names { get; }

    /// <summary>For each component, the words that engineers and their programs use for it.</summary>
    public string[][] Lookalikes { get; }

    public int[] All => [.. Enumerable.Range(0, Names.Length)];

    public static LoadScheme Of(Foundation? foundation) =>
        foundation is { IsSpatial: true } ? Spatial : foundation?.NamesLoadsInSpace == true ? PlaneFooting : Plane;

    /// <summary>The names, as in "V, H and M".</summary>
    public string Listed(string conjunction) => $"{string.Join(", ", Names[..^1])} {conjunction} {Names[^1]}";

    /// <summary>The plane component that has the same dimension.</summary>
    public Axis Like(int component) => component == 0 ? Axis.V : Names[component][0] == 'H' ? Axis.H : Axis.M;

    public int? Find(ReadOnlySpan<char> name)
    {
        for (int at = 0; at < Names.Length; at++)
        {
            if (name.Trim().Equals(Names[at], StringComparison.OrdinalIgnoreCase)
                || name.Trim().Equals(otherNames[at], StringComparison.OrdinalIgnoreCase))
            {
                return at;
            }
        }

        return null;
    }
}
