using System.Globalization;
using FastEnvelope.Cli;
using nietras.SeparatedValues;

namespace FastEnvelope.Tests.Cli;

/// <summary>A scratch folder with a problem and a load table, in which the tool is run.</summary>
public abstract class Workspace : IDisposable
{
    protected const string UniformClay = """{"type": "strip-clay", "width": 1, "soil": {"su0": 1}}""";

    private static readonly string[] Extensions = [".json", ".csv", ".txt", ".svg", ".html", ".xlsx", ".npy", ".vtk", ".ply",
        ".stl", ".npz"];

    protected Workspace()
    {
        Write("problem.json", UniformClay);
        Write("loads.csv", "V,H,M\n1,0,0\n");
    }

    protected string Folder { get; } = Directory.CreateTempSubdirectory("fastenvelope-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static List<Dictionary<string, string>> Rows(string csv)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(csv);
        List<Dictionary<string, string>> rows = [];
        foreach (SepReader.Row row in reader)
        {
            rows.Add(reader.Header.ColNames.Zip(row[..].ToStringsArray()).ToDictionary());
        }

        return rows;
    }

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    protected string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Words with a file's extension are taken as names in the folder.</summary>
    protected (int Code, string Output, string Error) Run(string commandLine, bool onTerminal = false)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture);
        using StringWriter error = new(CultureInfo.InvariantCulture);
        string[] words = commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int code = Tool.Run(
            [.. words.Select(word => Extensions.Contains(Path.GetExtension(word)) ? PathOf(word) : word)],
            new()
            {
                Output = output,
                Error = error,
                OutputIsTerminal = onTerminal,
                ErrorIsTerminal = onTerminal,
                Patience = default
            });
        return (code, output.ToString().ReplaceLineEndings("\n"), error.ToString());
    }

    /// <summary>Runs a command that must give no warning, or else the one with these words.</summary>
    protected string Succeeds(string commandLine, string? warning = null)
    {
        (int code, string output, string error) = Run(commandLine);
        Assert.Matches(
            $"^(fastenvelope: (warning: .+ (taken as 0|Windows-1252{(warning is null ? "" : $"|{warning}")}).+|note: .+)\\s+)*"
            + "(fastenvelope: back end .+\\s+)?$",
            error);
        Assert.Contains(warning ?? "", error, StringComparison.Ordinal);
        Assert.Equal(0, code);
        return output;
    }

    protected void IsRefused(string commandLine, params string[] sayings)
    {
        (int code, string output, string error) = Run(commandLine);
        Assert.Equal((2, ""), (code, output));
        Assert.All(sayings, saying => Assert.Contains(saying, error, StringComparison.Ordinal));
    }
}
