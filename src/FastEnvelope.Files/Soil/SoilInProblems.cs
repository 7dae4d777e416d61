using System.Text.Json;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace FastEnvelope.Files;

/// <summary>Puts the layers of each table of soil that a problem names in that table's place.</summary>
internal static class SoilInProblems
{
    // Enough for a method that integrates every layer for every mechanism.
    private const int SimplifiedLayers = 100;

    private static readonly string[] TableKeys = ["table", "sheet", "decimal", "columns", "where", "unitWeight"];

    /// <summary>The text of a problem file, with layers for its tables.</summary>
    public static string ReadProblem(string path, Remarks remarks) =>
        WithLayers(InputFile.ReadAll(path), Path.GetDirectoryName(path) ?? "", remarks);

    /// <param name="text">A problem.</param>
    /// <param name="folder">Where the files that it names lie.</param>
    /// <param name="remarks">Takes what there is to say of them.</param>
    public static string WithLayers(string text, string folder, Remarks remarks)
    {
        remarks.Units = new();
        if (!text.Contains("\"table\"", StringComparison.Ordinal))
        {
            return text;
        }

        using JsonDocument document = JsonText.Parse(text);
        JsonObject? root = Editable(document);
        JsonObject[] problems =
            [.. Objects(root).Where(problem => problem["soil"] is JsonObject soil && TableOf(soil) is not null)];
        foreach (JsonObject problem in problems)
        {
            RequireProfileType(problem);
            JsonObject soil = problem["soil"]!.AsObject();
            var layout = SoilLayout.Of(soil, UnitKeys.Read(document.RootElement), problem);
            (Ground ground, bool hasWeight) = SoilTable.Read(TableOf(soil)!, folder, layout, Extent.Of(problem), remarks);
            ground = ground.Clay is Clay clay ? new(Simplified(clay, problem, remarks)) : ground;
            Array.ForEach(TableKeys, key => soil.Remove(key));
            soil["layers"] = GroundKeys.Layers(ground, hasWeight);
        }

        return problems.Length == 0 ? text : root!.ToJsonString(new() { WriteIndented = true });
    }

    /// <summary>A second clay for a problem, from a table, or from JSON that has a "soil" or is one.</summary>
    public static Clay ReadOther(string path, Foundation foundation, Remarks remarks)
    {
        bool isJson = Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase);
        remarks.SoilTables.Add(path);
        return isJson ? ReadOther(InputFile.ReadAll(path), Path.GetDirectoryName(path) ?? "", foundation, remarks)
            : ReadOther(new JsonObject { ["table"] = path }.ToJsonString(), "", foundation, remarks);
    }

    /// <summary>The same from such JSON itself.</summary>
    public static Clay ReadOther(string json, string folder, Foundation foundation, Remarks remarks)
    {
        using JsonDocument document = JsonText.Parse(json);
        JsonObject root = Editable(document) ?? throw new InvalidInputException("soil", $"must be an object with each key once.");
        if (UnitKeys.Read(document.RootElement) is UnitSystem own && foundation.Units?.IsSameAs(own) != true)
        {
            throw new InvalidInputException(
                "units", $"must be the problem's, {foundation.Units?.ToString() ?? "which states none"}, but are {own}.");
        }

        JsonObject soil = root["soil"] as JsonObject ?? root;
        if (TableOf(soil) is JsonNode table)
        {
            Outline? outline = foundation.Outlines.MaxBy(footing => footing.Depth);
            Extent extent = new(Math.Min(outline?.Width ?? 1, outline?.Length ?? double.MaxValue), outline?.Depth ?? 0, true);
            _ = new JsonFields(JsonElement.Parse(soil.ToJsonString()), "soil").Expect(ClayKeys.Heavy.Members);
            return SoilTable.Read(table, folder, SoilLayout.Of(soil, foundation.Units), extent, remarks).Ground.Clay!;
        }

        JsonElement wrapped = JsonElement.Parse(new JsonObject { ["soil"] = soil.DeepClone() }.ToJsonString());
        return ClayKeys.Read(new JsonFields(wrapped, "soil").Expect([ClayKeys.Heavy]));
    }

    private static JsonNode? TableOf(JsonObject soil) =>
        soil["table"]?.GetValueKind() is JsonValueKind.String or JsonValueKind.Object ? soil["table"] : null;

    /// <summary>It is null if a key is repeated or the text is no object. The library then says which.</summary>
    private static JsonObject? Editable(JsonDocument document)
    {
        try
        {
            JsonObject? root = JsonObject.Create(document.RootElement);
            return Objects(root).ToArray() is [_, ..] ? root : null;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Objects(member.Value)).Prepend(members),
        JsonArray items => items.SelectMany(Objects),
        _ => [],
    };

    private static void RequireProfileType(JsonObject problem)
    {
        ProblemType? type = Array.Find(Registry.Types, known => known.Name == problem["type"]?.ToString());
        Key? soil = type?.Keys.FirstOrDefault(key => key.Name == "soil");
        if (soil is not null && !Array.Exists(soil.Members, key => key.Name == "table"))
        {
            string keys = string.Join(", ", soil.Members.Select(key => key.Name));
            throw new InvalidInputException(
                "soil.table",
                $"cannot be given to {type!.Name}, whose soil is one line of {keys}. footing-clay takes a table.");
        }
    }

    /// <summary>Whatever proves a lower bound takes every row. Other methods visit each layer for every mechanism.</summary>
    private static Clay Simplified(Clay clay, JsonObject problem, Remarks remarks)
    {
        string? type = problem["type"]?.ToString();
        if (clay.Layers.Count <= Clay.FewLayers || type is "footing" or "footing-clay" or "group"
            || problem["mechanisms"]?.ToString() == "tight")
        {
            return clay;
        }

        // An upper bound needs a profile over the data. Any other result is safer on one under it.
        bool isOver = type == "strip-clay";
        Clay simple = clay.Simplified(SimplifiedLayers, isOver);
        double bottom = clay.Strength.Bottom;
        double change = 100 * ((simple.Strength.Integrals(bottom).Total / clay.Strength.Integrals(bottom).Total) - 1);
        string name = problem["soil"]!["table"] is JsonObject ? "soil.table" : remarks.SoilTables[^1];
        remarks.Note(Invariant($"{name}: simplified to {simple.Layers.Count} layers {(isOver ? "over" : "under")} the data, ")
            + Invariant($"whose mean strength differs by {change:F1} %."));
        return simple;
    }
}
