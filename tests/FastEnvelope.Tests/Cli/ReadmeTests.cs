using System.Text.RegularExpressions;

namespace FastEnvelope.Tests.Cli;

public sealed partial class ReadmeTests : Workspace
{
    private static readonly string Readme = Repository.Read("README.md");

    [Fact]
    public void TheCSharpExampleRunsAndPrintsWhatItSays()
    {
        string source = Repository.Read("examples/QuickStart/Program.cs");
        Assert.Contains($"```csharp\n{source}```", Readme, StringComparison.Ordinal);
        string promised = string.Concat(Comments().Matches(source).Select(match => match.Groups[1].Value + "\n"));
        Assert.Equal((0, promised, ""), Repository.RunBuilt("QuickStart", []));
    }

    [Fact]
    public void TheMudmatGivesTheTableShown()
    {
        string script = Repository.Read("examples/mudmat");
        string[] command = script.Split('\n').Single(line => line.Contains(" capacity ", StringComparison.Ordinal))
            .Split(' ')[2..];
        var actual = Rows(Repository.RunBuilt("fastenvelope", command).Output);
        var shown = Rows(Readme.Split("```csv\n")[1].Split("```")[0]);
        Assert.Equal(shown.Select(row => (row["case"], row["mechanism"], row["status"])),
            actual.Select(row => (row["case"], row["mechanism"], row["status"])));

        // The table has two decimals, and each width of lanes rounds the search differently.
        Assert.All(shown.Zip(actual), pair => Assert.All(
            ["factor", "lower_bound"], column => Check.Close(Number(pair.First[column]), Number(pair.Second[column]), 0.01)));
    }

    [GeneratedRegex("// (.*)")]
    private static partial Regex Comments();
}
