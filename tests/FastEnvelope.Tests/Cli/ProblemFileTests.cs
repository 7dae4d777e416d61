using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace FastEnvelope.Tests.Cli;

public sealed class ProblemFileTests : Workspace
{
    private static readonly JsonDocumentOptions Relaxed = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };
    private static readonly JsonSchema Schema = JsonSchema.FromText(Repository.Read("docs/problem.schema.json"));

    public static TheoryData<string> Types => [.. ProblemFile.Types];

    [Fact]
    public void TheShippedSchemaIsCurrent() => Assert.Equal(Repository.Read("docs/problem.schema.json"), Succeeds("schema"));

    [Theory]
    [MemberData(nameof(Types))]
    public void TheSchemaAndTheReaderAgree(string type)
    {
        JsonObject example = JsonNode.Parse(Succeeds($"init {type}"), null, Relaxed)!.AsObject();
        Assert.True(Fits(example) && Reads(example));
        foreach (string key in example.Select(member => member.Key).Append("colour"))
        {
            foreach (JsonNode? value in new JsonNode?[] { -1, "text", true, new JsonArray(1), null })
            {
                JsonObject changed = example.DeepClone().AsObject();
                _ = value is null ? changed.Remove(key) : (changed[key] = value.DeepClone()) is not null;

                // Only the reader knows that one key needs another.
                Assert.True(
                    Fits(changed) == Reads(changed) || (value is null or JsonArray && Fits(changed)), changed.ToJsonString());
            }
        }
    }

    [Fact]
    public void EveryExampleFitsTheSchema() => Assert.All(
        Directory.GetDirectories(Repository.PathOf("examples")).Append(Repository.PathOf("examples"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.json")),
        path => Assert.True(
            JsonNode.Parse(File.ReadAllText(path), null, Relaxed) is JsonNode problem && Fits(problem) && Reads(problem)));

    [Fact]
    public void InitKeepsAFileAndSuggestsAType()
    {
        IsRefused("init system -o problem.json", "already exists");
        IsRefused("init pipe_pile", "Did you mean \"pipe-pile\"");
    }

    private static bool Fits(JsonNode problem) => Schema.Evaluate(JsonSerializer.SerializeToElement(problem)).IsValid;

    private static bool Reads(JsonNode problem) => Record.Exception(() => Foundation.FromJson(problem.ToJsonString())) switch
    {
        null => true,
        InvalidInputException => false,
        Exception other => throw other,
    };
}
