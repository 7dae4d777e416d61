using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FastEnvelope.Cli.Design;

/// <summary>
/// The numbers of a problem file, by paths such as soil.su0 or elements[0].x. They include those that the file leaves to
/// their defaults. A last name alone will do where only one field has it, and elements[*].x stands for every element's.
/// </summary>
internal sealed partial class ProblemFields
{
    private readonly JsonObject root;
    private readonly Foundation original;
    private readonly Dictionary<string, List<(JsonObject Parent, string Key)>> places = new(StringComparer.OrdinalIgnoreCase);

    public ProblemFields(string text, Foundation original)
    {
        this.original = original;
        root = JsonNode.Parse(
            text.TrimStart('\uFEFF'), null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip })!.AsObject();
        JsonNode types = JsonNode.Parse(ProblemFile.Schema())!["$defs"]!;
        Gather(root, null, "");

        void Gather(JsonObject node, JsonNode? schema, string prefix)
        {
            schema = node["type"] is JsonNode type ? types[(string)type!] : schema;
            foreach ((string key, JsonNode? shape) in schema?["properties"]?.AsObject() ?? [])
            {
                if (node[key] is JsonObject inner)
                {
                    Gather(inner, shape, $"{prefix}{key}.");
                }
                else if (node[key] is JsonArray list)
                {
                    list.OfType<JsonObject>().ToList().ForEach(item => Gather(item, shape!["items"], $"{prefix}{key}[{item.GetElementIndex()}]."));
                }
                else if (node[key]?.GetValueKind() == JsonValueKind.Number || (string?)shape!["type"] is "number" or "integer")
                {
                    foreach (string path in new[] { prefix + key, Index().Replace(prefix, "[*]", 1) + key }.Distinct())
                    {
                        (places.TryGetValue(path, out var found) ? found : places[path] = []).Add((node, key));
                    }
                }
            }
        }
    }

    public IEnumerable<string> Known => places.Keys.Where(path => !path.Contains('[', StringComparison.Ordinal) || path.Contains('*', StringComparison.Ordinal));

    /// <summary>The full path that a name stands for, or null.</summary>
    public string? Find(string name) => places.Keys.FirstOrDefault(path => path.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? (Known.Where(path => path.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase)).ToArray() is [string only] ? only : null);

    /// <summary>Whether a heading that is no field is probably meant as one.</summary>
    public bool Resembles(string heading) => Path().IsMatch(heading) || Known.Select(path => path.Split('.')[^1]).Any(
        key => key.Length > 2 && (Letters(key) == Letters(heading) || (key.Length > 4 && key.Index().Any(at => Letters(key.Remove(at.Index, 1)) == Letters(heading)))));

    public double? ValueOf(string path) => (double?)places[path][0].Parent[places[path][0].Key];

    public string TextWith(string path, double value)
    {
        places[path].ForEach(place => place.Parent[place.Key] = value);
        return root.ToJsonString(new() { WriteIndented = true });
    }

    /// <summary>Makes the problem for given values of some fields.</summary>
    public Func<double[], Foundation> Varying(string[] paths)
    {
        // Writing and reading JSON would cost several times as much as solving a strip.
        (int width, int su0, int gradient) = (Array.IndexOf(paths, "width"), Array.IndexOf(paths, "soil.su0"), Array.IndexOf(paths, "soil.gradient"));
        if (original is StripOnClay strip && root.Count <= (root.ContainsKey("mechanisms") ? 4 : 3) && strip.Soil.Layers.Count == 0
            && new[] { width, su0, gradient }.Count(at => at >= 0) == paths.Length)
        {
            return values => new StripOnClay(
                width < 0 ? strip.Width : values[width],
                new(su0 < 0 ? strip.Soil.Su0 : values[su0], gradient < 0 ? strip.Soil.Gradient : values[gradient]),
                strip.Mechanisms);
        }

        return values =>
        {
            foreach ((string path, double value) in paths.Zip(values))
            {
                places[path].ForEach(place => place.Parent[place.Key] = value);
            }

            return Foundation.FromJson(root.ToJsonString());
        };
    }

    private static string Letters(string word) => string.Concat(word.ToUpper(CultureInfo.InvariantCulture).Where(char.IsLetterOrDigit).Order());

    [GeneratedRegex(@"\[\d+\]")]
    private static partial Regex Index();

    [GeneratedRegex(@"^[a-z]+(\[.*\])?\.[a-z]")]
    private static partial Regex Path();
}
