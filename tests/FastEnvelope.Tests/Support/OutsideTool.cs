namespace FastEnvelope.Tests;

/// <summary>A program that the tests need but the project does not.</summary>
internal static class OutsideTool
{
    /// <summary>Debian's, which sees the python3-* packages.</summary>
    public const string Python = "/usr/bin/python3";

    /// <summary>Skips the test if the program is absent, or fails it in CI.</summary>
    public static void Require(string program)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        Need(program, Array.Exists(folders, folder => File.Exists(Path.Combine(folder, program))));
    }

    /// <summary>The path of something that <c>.ci/run</c> installs from conda-forge, which is required.</summary>
    public static string FromCondaForge(string relative, string environment = "conda")
    {
        string path = Repository.PathOf($"artifacts/{environment}/{relative}");
        Need(path, Path.Exists(path));
        return path;
    }

    /// <summary>For builds and emulations that would take the usual tests past ten minutes.</summary>
    public static void OnlyInCi() => Assert.SkipWhen(
        Environment.GetEnvironmentVariable("CI") is null || !OperatingSystem.IsLinux(), "Needs Linux, and CI to be set.");

    public static void RequirePython(params string[] modules)
    {
        Require(Python);
        string names = string.Join(", ", modules);
        Need($"Python's {names}", Repository.Run(Python, ["-c", $"import {names}"]).Code == 0);
    }

    public static string Run(string program, params string[] arguments)
    {
        Require(program);
        (int code, string output, string error) = Repository.Run(program, arguments);
        Assert.True(code == 0, $"{program} ended with {code}: {error}{output}");
        return output;
    }

    private static void Need(string what, bool present)
    {
        if (!present)
        {
            Assert.True(Environment.GetEnvironmentVariable("CI") is null, $"{what} must be installed in CI.");
            Assert.Skip($"Needs {what}.");
        }
    }
}
