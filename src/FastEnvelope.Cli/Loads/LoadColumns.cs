namespace FastEnvelope.Cli.Loads;

/// <summary>What the user has said of a table.</summary>
internal sealed record TableOptions
{
    /// <summary>For V, H and M: the heading of a column, perhaps after a minus sign; "0" for none; or null.</summary>
    public string?[] Mapping { get; init; } = new string?[3];

    public string[] Ignored { get; init; } = [];

    public char? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    public System.Text.Encoding? Encoding { get; init; }

    /// <summary>Other headings that hold numbers, such as the fields of a sweep.</summary>
    public Func<string, bool> HoldsNumbers { get; init; } = _ => false;

    public bool NamesLoad(string heading) => Enum.GetValues<Axis>().Any(axis => Names(heading, axis));

    public bool Names(string heading, Axis axis) => !IsIgnored(heading) && Mapping[(int)axis] is var mapped && (mapped is null
        ? Cli.Names.AxisNamed(Heading.Of(heading).Name) == axis
        && !Array.Exists(Mapping, other => other is not null && Matches(heading, other))
        : mapped != "0" && Matches(heading, mapped));

    public bool IsIgnored(string heading) => Array.Exists(Ignored, name => Matches(heading, name));

    private static bool Matches(string heading, string name) => name.TrimStart('-', '+').Trim() is var wanted
        && (wanted.Equals(heading.Trim(), StringComparison.OrdinalIgnoreCase)
            || wanted.Equals(Heading.Of(heading).Name, StringComparison.OrdinalIgnoreCase));
}

/// <summary>Finds V, H and M in a table's header. An absent column is zero, so a misnamed one must not pass as absent.</summary>
internal sealed class LoadColumns
{
    // The last are loads out of the plane.
    private static readonly string[][] Lookalikes =
    [
        ["v", "vz", "vy", "fv", "fz", "n", "vert", "vertical", "axial"],
        ["h", "hx", "hy", "fh", "fx", "fy", "vx", "hor", "horiz", "horizontal", "lateral", "shear", "\u041D"],
        ["m", "mx", "my", "mz", "mxx", "myy", "bm", "otm", "mom", "moment", "overturning", "\u041C"],
        ["t", "mt", "torsion", "torque"],
    ];

    private static readonly string[] Suffixes = ["", "s", "d", "k", "ed", "max", "min", "ult", "tot", "load", "force"];

    private readonly string[] header;
    private readonly string place;

    public LoadColumns(string[] header, TableOptions options, string place)
    {
        (this.header, this.place) = (header, place);
        Indices = Array.ConvertAll(Enum.GetValues<Axis>(), axis => Find(axis, options));
        Signs = Array.ConvertAll(options.Mapping, name => name?.StartsWith('-') == true ? -1.0 : 1);
        string[] unused = Unused = [.. header.Where(
            (name, column) => !Indices.Contains(column) && !options.IsIgnored(name) && !options.HoldsNumbers(name))];
        Axis[] absent = Array.FindAll(
            Enum.GetValues<Axis>(), axis => Indices[(int)axis] < 0 && options.Mapping[(int)axis] is null);
        foreach ((Axis axis, string name) in absent.SelectMany(
            axis => unused.Where(name => Resembles(name, (int)axis)).Select(name => (axis, name))))
        {
            throw new UsageException(
                $"{place}: column '{name}' looks like a load, but there is no column {axis}. "
                + $"Give --column \"{axis}={name}\" if it is that load (\"{axis}=-{name}\" flips its sign), "
                + $"or else --ignore \"{name}\".");
        }

        if (Array.TrueForAll(Indices, column => column < 0))
        {
            throw new UsageException(
                $"{place}: the header must name at least one of the columns V, H and M, or --column must map one.");
        }

        string[] loadLike = Array.FindAll(
            unused, name => Enumerable.Range(0, Lookalikes.Length).Any(kind => Resembles(name, kind)));
        Doubt = loadLike.Length > 0
            ? $"looks like a load but is not used: {Quoted(loadLike)}. Map it with --column, or pass it with --ignore."
            : absent.Length > 0 && unused.Length > 0
                ? $"has no column {string.Join(" or ", absent)}, which is taken as 0. Not read as loads: {Quoted(unused)}."
                : null;
    }

    /// <summary>The column of each of V, H and M, or -1 where it is absent.</summary>
    public int[] Indices { get; }

    public double[] Signs { get; }

    /// <summary>The headings that are neither read nor ignored.</summary>
    public string[] Unused { get; }

    /// <summary>A warning about columns that pass through, or null.</summary>
    public string? Doubt { get; }

    /// <summary>Nothing is converted, so the loads must share their units.</summary>
    public void RequireSameUnits(Func<int, string> unitOf, string where)
    {
        var units = Indices.Where(column => column >= 0)
            .Select(column => (Column: column, Text: unitOf(column), Parts: Heading.Parse(unitOf(column)))).ToList();
        int Kinds(IEnumerable<string> names) => names.Where(name => name.Length > 0).Distinct().Count();
        if (Kinds(units.Select(unit => unit.Parts.Force)) > 1 || Kinds(units.SelectMany(unit => unit.Parts.Lengths)) > 1)
        {
            throw new UsageException(
                $"{where}: the units differ: {string.Join(", ", units.Select(unit => $"column {unit.Column + 1} has '{unit.Text}'"))}. "
                + "Nothing is converted, so give every load in the problem's units.");
        }
    }

    private static string Quoted(string[] names) => string.Join(", ", names.Select(name => $"'{name}'"));

    /// <summary>Whether any word of a name, before its units, is a usual one for a load.</summary>
    private static bool Resembles(string name, int kind)
    {
        string[] words = new string([.. name.TrimStart('[', '(').Split('[', '(', '/')[0].Select(c => char.IsLetter(c) ? c : ' ')])
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // In depth_m or time_h the letter is a unit.
        return words.Where((word, place) => place == 0 || word is not ("m" or "h" or "t")).Any(word => Lookalikes[kind].Any(
            stem => Suffixes.Any(suffix => word.Equals(stem + suffix, StringComparison.OrdinalIgnoreCase))));
    }

    private int Find(Axis axis, TableOptions options) =>
        Enumerable.Range(0, header.Length).Where(column => options.Names(header[column], axis)).ToArray() switch
        {
            [] when options.Mapping[(int)axis] is string name and not "0" =>
                throw new UsageException(
                    $"{place}: has no column '{name.TrimStart('-', '+')}' for --column {axis}. Its columns are {Quoted(header)}."),
            [] => -1,
            [int only] => only,
            var many => throw new UsageException(
                $"{place}: columns {many[0] + 1} and {many[1] + 1} are both {axis}; choose one with --column or --ignore."),
        };
}
