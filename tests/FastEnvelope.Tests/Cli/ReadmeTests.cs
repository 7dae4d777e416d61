using System.Text.RegularExpressions;

namespace FastEnvelope.Tests.Cli;

public sealed partial class ReadmeTests : Workspace
{
    private static readonly string Readme = Repository.Read("README.md");
    private static readonly string[] Commands = Readme.Split("```sh\n")[1].Split("\n```")[0].Split('\n');

    [Fact]
    public void PowerShellPassesTheTwoCommandsOnAsTheyAreWritten()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        string powerShell = OutsideTool.FromCondaForge("bin/pwsh", "conda-powershell");
        Assert.Equal(2, Commands.Length);
        Assert.All(Commands, command => Assert.Equal(
            command + "\n", OutsideTool.Run(powerShell, "-NoProfile", "-Command", $"& /bin/echo {command}")));
        Assert.All(Commands, command => Assert.StartsWith("dotnet ", command, StringComparison.Ordinal));
    }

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
        string[] command = Commands[0].Split(' ')[4..];
        Assert.Contains(string.Join(' ', command), Repository.Read("examples/mudmat"), StringComparison.Ordinal);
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
