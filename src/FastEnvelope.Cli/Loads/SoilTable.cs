using System.Text.Json;
using System.Text.Json.Nodes;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Loads;

/// <summary>Reads a problem file, and puts the layers of each table of soil that it names in that table's place.</summary>
internal static class SoilTable
{
    private const int MostRows = 20_000;

    // Enough for a method that integrates every layer for every mechanism.
    private const int SimplifiedLayers = 100;

    private const int Depth = 0, Su = 1, Top = 2, Bottom = 3, SuBottom = 4, Weight = 5;

    public static string ReadProblem(string path, Session session)
    {
        string text = InputFile.ReadAll(path);
        if (!text.Contains("\"table\"", StringComparison.Ordinal))
        {
            return text;
        }

        using JsonDocument document = JsonText.Parse(text);
        (JsonNode? root, JsonObject[] problems) = (null, []);
        try
        {
            root = JsonObject.Create(document.RootElement);
            problems = [.. Objects(root)
                .Where(problem => problem["soil"] is JsonObject soil && soil["table"]?.GetValueKind() == JsonValueKind.String)];
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // A key is repeated, or the text is no object. The library says which.
        }

        foreach (JsonObject problem in problems)
        {
            JsonObject soil = problem["soil"]!.AsObject();
            string table = Path.Combine(Path.GetDirectoryName(path) ?? "", (string)soil["table"]!);
            table = table is "" or "-" ? throw new InvalidInputException("soil.table", $"must name a file.") : table;
            session.SoilTables.Add(table);
            Replace(soil, table, $"{problem["type"]}", UnitKeys.Read(document.RootElement), session);
        }

        return problems.Length == 0 ? text : root!.ToJsonString(new() { WriteIndented = true });
    }

    private static IEnumerable<JsonObject> Objects(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Objects(member.Value)).Prepend(members),
        JsonArray items => items.SelectMany(Objects),
        _ => [],
    };

    private static void Replace(JsonObject soil, string path, string type, UnitSystem? units, Session session)
    {
        if (Array.Find(["su0", "gradient", "layers"], soil.ContainsKey) is string clash)
        {
            throw new InvalidInputException($"soil.{clash}", $"must be left out beside a table.");
        }

        TableOptions options = new()
        {
            Scheme = LoadScheme.Soil,
            Units = units,
            Sheet = soil["sheet"]?.ToString(),
            DimensionOf = heading => LoadScheme.Soil.Find(Heading.Of(heading).Name) is int column
                ? UnitKeys.DimensionOf(LoadScheme.Soil.Names[column])
                : null,
            DecimalMark = soil["decimal"]?.ToString() switch
            {
                null => null,
                "point" => '.',
                "comma" => ',',
                _ => throw new InvalidInputException("soil.decimal", $"must be \"point\" or \"comma\"."),
            },
        };
        (List<(int Line, double?[] Cells)> rows, bool hasWeights) = Read(path, options, session);
        double? weight = soil["unitWeight"] is not JsonNode given ? null
            : given.GetValueKind() == JsonValueKind.Number && !hasWeights ? (double)given
            : throw new InvalidInputException(
            "soil.unitWeight", $"must be a number, and is left out beside a table that has its own.");
        Clay clay = ClayOf(path, rows, weight ?? 0, session);
        if (clay.Layers.Count > Clay.FewLayers && type != "footing-clay")
        {
            // An upper bound needs a profile over the data. Any other result is safer on one under it.
            Clay simple = clay.Simplified(SimplifiedLayers, isOver: type == "strip-clay");
            double change = 100 * ((simple.Strength.Integrals(clay.Strength.Bottom).Total / clay.Strength.Integrals(
                clay.Strength.Bottom).Total) - 1);
            session.Note(
                $"{path}: simplified to {simple.Layers.Count} layers {(type == "strip-clay" ? "over" : "under")} the data, whose "
                    + $"mean strength differs by {change:F1} %.");
            clay = simple;
        }

        Array.ForEach(["table", "sheet", "decimal", "unitWeight"], key => soil.Remove(key));
        soil["layers"] = new JsonArray([.. clay.Layers.Select(layer => new JsonObject(
            new[] { ("top", layer.Top), ("bottom", layer.Bottom), ("su", layer.Su), ("suBottom", layer.SuBottom),
                ("unitWeight", layer.UnitWeight) }
                .SkipLast(hasWeights || weight is not null ? 0 : 1)
                .Select(pair => KeyValuePair.Create(pair.Item1, (JsonNode?)pair.Item2))))]);
    }

    private static (List<(int Line, double?[] Cells)> Rows, bool HasWeights) Read(
        string path, TableOptions options, Session session)
    {
        try
        {
            using LoadTable table = new(path, options, session);
            List<(int, double?[])> rows = [];
            for (table.Fill(); table.Batch.Lines.Count > 0 && rows.Count <= MostRows; table.Fill())
            {
                rows.AddRange(table.Batch.Lines.Select((line, row) =>
                    (line, Array.ConvertAll(table.Columns.Indices, column => table.Number(row, column)))));
            }

            return rows.Count is > 0 and < MostRows
                ? (rows, table.Columns.Indices[Weight] >= 0)
                : throw new UsageException($"{path}: must have at least one row under its header, and fewer than {MostRows}.");
        }
        catch (UsageException error)
        {
            throw new UsageException(
                error.Message.Replace("--decimal", "the soil's key decimal:", StringComparison.Ordinal)
                    .Replace("--sheet", "the soil's key sheet", StringComparison.Ordinal)
                    .Replace("load case", "row of the soil", StringComparison.Ordinal),
                error);
        }
    }

    private static Clay ClayOf(string path, List<(int Line, double?[] Cells)> rows, double weight, Session session)
    {
        // A cone's first reading is a little below the mudline.
        if (rows is [{ Cells: [double first and > 0, ..] cells } top, { Cells: [double second, ..] }, _, ..]
            && first <= 5 * (second - first) && rows.Count > 20)
        {
            session.Warn($"{path}: starts at a depth of {first}. Its first strength is taken up to the mudline.");
            rows.Insert(0, (top.Line, [0, .. cells[1..]]));
        }

        try
        {
            return rows[0].Cells[Depth] is not null
                ? Clay.FromProfile(
                rows.Select(row => (row.Cells[Depth]!.Value, row.Cells[Su]!.Value, row.Cells[Weight] ?? weight)))
                : new(rows.Select((row, at) => InvalidInputException.Within($"layers[{at}]", () => new ClayLayer(
                    row.Cells[Top]!.Value, row.Cells[Bottom]!.Value, row.Cells[Su]!.Value, row.Cells[SuBottom], row.Cells[Weight]
                        ?? weight))).ToArray());
        }
        catch (InvalidInputException error)
        {
            throw new UsageException(
                error.Field.Split('[', ']') is [_, string number, string column] && int.TryParse(number, out int at)
                    && at < rows.Count
                    ? $"{path}: row {rows[at].Line}, column {column.TrimStart('.')}: {error.Reason}"
                    : $"{path}: must have at least two depths, and some strength.",
                error);
        }
    }
}
