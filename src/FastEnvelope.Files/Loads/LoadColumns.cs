namespace FastEnvelope.Files;

/// <summary>Finds the loads in a table's header. An absent column is zero, so a misnamed one must not pass as absent.</summary>
internal sealed class LoadColumns
{
    private readonly string[] header;
    private readonly string place;
    private readonly int[] unused;
    private readonly int[] absent;
    private readonly string[] names;
    private readonly string map;
    private readonly string ignore;

    public LoadColumns(string[] header, LoadLayout options, string place)
    {
        LoadScheme scheme = options.Scheme;
        (this.header, this.place, names) = (header, place, scheme.Names);
        (map, ignore) = (options.Wording.Option("column"), options.Wording.Option("ignore"));
        Indices = Array.ConvertAll(scheme.All, component => Find(component, options));
        Signs = Array.ConvertAll(options.Mapping, name => name?.StartsWith('-') == true ? -1.0 : 1);
        unused = [.. Enumerable.Range(0, header.Length).Where(
            column => !Indices.Contains(column) && !options.IsIgnored(header[column]) && !options.HoldsNumbers(header[column]))];
        absent = Array.FindAll(scheme.All, component => Indices[component] < 0 && options.Mapping[component] is null);
        string[] suspects = Array.FindAll(Unused, name => LoadNames.IsLoad(name, Heading.Of(name).Unit));
        foreach ((string axis, string name) in absent.SelectMany(component =>
            suspects.Where(name => LoadNames.Resembles(name, scheme, component)).Select(name => (names[component], name))))
        {
            throw new UsageException(
                $"{place}: column '{name}' looks like a load, but there is no column {axis}. "
                + $"Give {map} \"{axis}={(name is ['-' or '+', ..] ? "+" : "")}{name}\" if it is that load "
                + $"(\"{axis}=-{name}\" flips its sign), or else {ignore} \"{name}\".");
        }

        if (Array.TrueForAll(Indices, column => column < 0))
        {
            throw new UsageException(
                $"{place}: the header must name at least one of the columns {scheme.Listed("and")}, or {map} must map one. "
                + $"Its columns are {RowList.Quoted(header)}.");
        }

        if (absent.Contains(1) && options.Mapping[0] is null && Indices[0] >= 0
            && Array.Find(suspects, LoadNames.IsAxialForce) is string axial)
        {
            throw new UsageException(
                $"{place}: beside the column '{axial}', V is usually a shear force, but here V is the vertical load. "
                + $"Give {map} \"V={axial}\" {map} H=V if it is a shear, or else {ignore} \"{axial}\".");
        }

        if (Indices is [>= 0 and int vertical, _, _, _, _, >= 0 and int twist] && options.Mapping[^1] is null
            && Heading.Of(header[twist]) is { Name: "t", Unit: "" } && Heading.Of(header[vertical]).Name != "v")
        {
            throw new UsageException(
                $"{place}: column 't' may be a time, or the torsion T. Give {map} T=t if it is the torsion, or else {ignore} "
                    + "t.");
        }
    }

    /// <summary>The column of each component, or -1 where it is absent.</summary>
    public int[] Indices { get; }

    public double[] Signs { get; }

    /// <summary>The headings that are neither read nor ignored.</summary>
    public string[] Unused => Array.ConvertAll(unused, column => header[column]);

    /// <summary>The same by their numbers.</summary>
    public IReadOnlyList<int> UnusedColumns => unused;

    /// <summary>The unused columns that look like a force or a moment, given each column's unit.</summary>
    public int[] UnusedLoads(string[] units) => Array.FindAll(unused, column => LoadNames.IsLoad(header[column], units[column])
        || (Unit.Parse(units[column]) is null
            && Indices.Any(used => used >= 0 && LoadNames.AreSiblings(header[used], header[column]))));

    /// <summary>A warning about the columns that pass through, given each column's unit, or null.</summary>
    public string? Warning(string[] units)
    {
        string[] loadLike = Array.ConvertAll(UnusedLoads(units), column => header[column]);
        string zero = absent.Length > 0 && unused.Length > 0
            ? $"has no column {string.Join(" or ", absent.Select(component => names[component]))}, which is taken as 0. "
            : "";
        return loadLike.Length > 0
            ? $"{zero}{(zero.Length > 0 ? "Looks" : "looks")} like a load but is not used: {RowList.Quoted(loadLike)}. "
                + $"Map it with {map}, or pass it with {ignore}."
            : zero.Length > 0 ? $"{zero}Not read as loads: {RowList.Quoted(Unused)}."
            : null;
    }

    private int Find(int component, LoadLayout options)
    {
        string axis = names[component];
        int[] named = [.. Enumerable.Range(0, header.Length).Where(column => options.Names(header[column], component))];

        // A wave's height, H [m], may stand beside the force H [kN].
        int[] forces =
            Array.FindAll(named, column => Unit.Parse(Heading.Of(header[column]).Unit) is not { Dimension: not (1, _) });
        return (named.Length > 1 && forces.Length > 0 ? forces : named) switch
        {
            [] when options.Mapping[component] is string name and not "0" => throw new UsageException(
                $"{place}: has no column '{LoadLayout.Unsigned(name)}' for {map} {axis}. "
                + (Array.Exists(header, heading => LoadLayout.Matches(heading, name))
                    ? $"The first sign is the mapping's own: {axis}=+{name} takes the column '{name}' as it is, and "
                        + $"{axis}=-{name} flips it."
                    : $"Its columns are {RowList.Quoted(header)}.")),
            [] => -1,
            [int only] => only,
            var many => throw new UsageException(
                $"{place}: columns {many[0] + 1} and {many[1] + 1} are both {axis}; choose one with {map} or {ignore}."),
        };
    }
}
