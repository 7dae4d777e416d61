namespace FastEnvelope.Tests;

/// <summary>A program that the tests need but the project does not.</summary>
internal static class OutsideTool
{
    /// <summary>Skips the test if the program is absent, or fails it in CI.</summary>
    public static void Require(string program)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        if (!Array.Exists(folders, folder => File.Exists(Path.Combine(folder, program))))
        {
            Assert.True(Environment.GetEnvironmentVariable("CI") is null, $"{program} must be installed in CI.");
            Assert.Skip($"Needs {program}.");
        }
    }

    public static string Run(string program, params string[] arguments)
    {
        Require(program);
        (int code, string output, string error) = Repository.Run(program, arguments);
        Assert.True(code == 0, $"{program} ended with {code}: {error}");
        return output;
    }
}
