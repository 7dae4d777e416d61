using System.Diagnostics;

namespace FastEnvelope.Tests;

/// <summary>The checkout's own files, and programs run as a user runs them.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A folder under <c>artifacts</c>, which is made if it is absent.</summary>
    public static DirectoryInfo Artifacts(string name) => Directory.CreateDirectory(PathOf($"artifacts/{name}"));

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>Runs one of the programs that are built beside the tests.</summary>
    public static (int Code, string Output, string Error) RunBuilt(
        string assembly, string[] arguments, params string[] settings) =>
        Run("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. arguments], settings);

    public static (int Code, string Output, string Error) Run(string program, string[] arguments, params string[] settings)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Root,
        };
        foreach (string[] setting in settings.Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output.ReplaceLineEndings("\n"), error.GetAwaiter().GetResult());
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "FastEnvelope.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
