using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FastEnvelope;

/// <summary>
/// The numbers of a problem file, by paths such as <c>soil.su0</c> or <c>elements[0].x</c>, for sweeps and sizing. They include
/// those that the file leaves to their defaults, and <c>elements[*].x</c> stands for every element's. It is for one thread.
/// </summary>
public sealed partial class ProblemFields
{
    private readonly JsonObject root;
    private readonly Foundation original;
    private readonly Dictionary<string, List<(JsonObject Parent, string Key)>> places = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> keyNames = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads the text of a problem file, or the problem within a saved envelope.</summary>
    /// <exception cref="InvalidInputException">The text is not a valid problem.</exception>
    public ProblemFields(string json)
    {
        original = Foundation.FromJson(json);
        using JsonDocument document = JsonText.Parse(original.Source!);
        root = JsonObject.Create(document.RootElement.Clone())!;
        Gather(root, [], "");
        Paths = [.. places.Keys.Where(
            path => !path.Contains('[', StringComparison.Ordinal) || path.Contains('*', StringComparison.Ordinal))];
    }

    /// <summary>The paths, with a list's items written once, as <c>[*]</c>.</summary>
    public IReadOnlyList<string> Paths { get; }

    /// <summary>
    /// The path that a name stands for, in any letter case, or null. A last part will do if only one path has it.
    /// </summary>
    public string? Find(string name) => places.Keys.FirstOrDefault(path => path.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? (Paths.Where(path => path.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase)).ToArray() is [string only] ? only
            : null);

    /// <summary>Whether a name is any key of this problem but its type, even one that cannot vary.</summary>
    public bool IsKey(string name) => keyNames.Contains(name) && !name.Equals("type", StringComparison.OrdinalIgnoreCase);

    /// <summary>A field's value, or null if the file leaves it out.</summary>
    /// <exception cref="InvalidInputException">There is no such field.</exception>
    public double? ValueOf(string name) => places[Known(name)][0] is var (parent, key) ? (double?)parent[key] : null;

    /// <summary>A field's dimension, or null if that depends on whether the loads are for each unit of length.</summary>
    /// <exception cref="InvalidInputException">There is no such field.</exception>
    internal Dimension? DimensionOf(string name) => UnitKeys.DimensionOf(Known(name));

    /// <summary>The text of the file with one field changed. Comments are not kept.</summary>
    /// <exception cref="InvalidInputException">There is no such field, or the value is not a number.</exception>
    public string TextWith(string name, double value) => TextWith([Known(name)], [value], new() { WriteIndented = true });

    /// <summary>
    /// A function that makes the problem from a value for each of some fields, and throws if that is not valid.
    /// </summary>
    /// <exception cref="InvalidInputException">There is no such field, or one is named twice.</exception>
    public Func<ReadOnlySpan<double>, Foundation> Varying(params IEnumerable<string> names)
    {
        string[] paths = [.. names.Select(Known)];
        if (paths.SelectMany(path => places[path]).CountBy(place => place).Any(place => place.Value > 1))
        {
            throw new InvalidInputException(nameof(names), $"must name each field once, but has {string.Join(", ", paths)}.");
        }

        Func<ReadOnlySpan<double>, Foundation>? quickly = original.Varying(paths);
        return values =>
        {
            Require.Length(values.Length, paths.Length, nameof(values));
            return quickly?.Invoke(values) ?? Foundation.FromJson(TextWith(paths, values, null));
        };
    }

    [GeneratedRegex(@"\[\d+\]")]
    private static partial Regex Index();

    private string Known(string name) => Find(name)
        ?? throw new InvalidInputException("field", $"'{name}' is unknown; it must be one of {string.Join(", ", Paths)}.");

    internal string TextWith(string[] paths, ReadOnlySpan<double> values, JsonSerializerOptions? options)
    {
        var kept = paths.SelectMany(path => places[path])
            .Select(place => (place.Parent, place.Key, Node: place.Parent[place.Key])).ToList();
        try
        {
            for (int i = 0; i < paths.Length; i++)
            {
                double value = Require.Number(values[i], paths[i]);
                places[paths[i]].ForEach(place => place.Parent[place.Key] = value);
            }

            return root.ToJsonString(options);
        }
        finally
        {
            kept.ForEach(place => _ = place.Node is null
                ? place.Parent.Remove(place.Key)
                : (place.Parent[place.Key] = place.Node) is null);
        }
    }

    private void Gather(JsonObject node, Key[] keys, string prefix)
    {
        keys = (string?)node["type"] is string type
            ? ProblemReader.KeysOf(Array.Find(Registry.Types, known => known.Name == type)!)
            : keys;
        foreach ((string key, Key shape) in keys.Where(key => key != UnitKeys.Units).Select(key => (key.Name, key)))
        {
            keyNames.UnionWith([key, prefix + key]);
            if (node[key] is JsonObject inner)
            {
                Gather(inner, shape.Members, $"{prefix}{key}.");
            }
            else if (node[key] is JsonArray list)
            {
                list.OfType<JsonObject>().ToList()
                    .ForEach(item => Gather(item, shape.Members, $"{prefix}{key}[{item.GetElementIndex()}]."));
            }
            else if (node[key]?.GetValueKind() == JsonValueKind.Number || shape.IsNumber)
            {
                foreach (string path in new[] { prefix + key, Index().Replace(prefix, "[*]", 1) + key }.Distinct())
                {
                    (places.TryGetValue(path, out var found) ? found : places[path] = []).Add((node, key));
                }
            }
        }
    }
}
