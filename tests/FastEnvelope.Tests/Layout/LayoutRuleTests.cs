using System.Reflection;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Tests.Layout;

public sealed class LayoutRuleTests
{
    /// <summary>A folder of the kernels may use only those before it.</summary>
    private static readonly string[] KernelOrder =
        ["Lanes", "Launch", "Algebra", "Soil", "Search", "Bounds", "Plasticity", "Limit", "Families"];

    /// <summary>The foundations that are built from others.</summary>
    private static readonly (string User, string Used)[] BuiltFrom =
    [
        ("RectangleClay", "StripClay"), ("ThinLayers", "StripClay"), ("Caissons", "LateralPiles"),
        ("Systems", "LateralPiles"), ("Systems", "AxialPiles"),

        // Every strip with both bounds has the one solver.
        ("FootingClay", "StripClay"), ("StripDrained", "StripClay"),

        // These can stand as elements of a system, and give it their laws.
        ("Caissons", "Systems"), ("StripClay", "Systems"), ("FootingClay", "Systems"),
    ];

    [Fact]
    public void TheKernelsFoldersDependOneWay()
    {
        var uses = FolderGraph.Uses.Where(use => use.User.StartsWith("kernels/", StringComparison.Ordinal)).ToArray();
        Assert.Contains(uses, use => use is ("kernels/Search", "kernels/Launch", _));
        Assert.All(uses, use => Assert.True(Rank(use.Used) >= 0 && Rank(use.Used) <= Rank(use.User), use.ToString()));

        static int Rank(string folder) => Array.IndexOf(KernelOrder, folder.Split('/')[1]);
    }

    [Fact]
    public void OnlyTheRegistryKnowsAFoundationFromOutside()
    {
        // The tool has commands that are for one foundation, such as a pile's profile.
        var across = FolderGraph.Uses.Where(use => HomeOf(use.Used) is string used && HomeOf(use.User) != used
            && !use.User.StartsWith("tool", StringComparison.Ordinal)).ToArray();
        Assert.Contains(across, use => use is ("api/Foundations", "api/Foundations/StripClay", _));
        Assert.DoesNotContain(
            across, use => use.User != "api/Foundations" && !BuiltFrom.Contains((HomeOf(use.User)!, HomeOf(use.Used)!)));
    }

    [Fact]
    public void TheToolAndTheReadersHaveNoMechanics()
    {
        var uses = FolderGraph.Uses.Where(use => use.User.Split('/')[0] is "tool" or "files").ToArray();
        Assert.Contains(uses, use => use.Used == "api/Solving");
        Assert.DoesNotContain(uses, use => use.Used.StartsWith("kernels", StringComparison.Ordinal));
    }

    [Fact]
    public void EachFoundationsKernelsAndTestsMirrorItsFolder()
    {
        string[] foundations = Folders("src/FastEnvelope/Foundations");
        Assert.Empty(Folders("kernels/FastEnvelope.Kernels/Families").Except(foundations));
        Assert.Equal(foundations, Folders("tests/FastEnvelope.Tests/Foundations"));

        static string[] Folders(string root) =>
            [.. Directory.GetDirectories(Repository.PathOf(root)).Select(path => Path.GetFileName(path)).Order()];
    }

    [Fact]
    public void AMechanismIsNamedInAtMostThreeFiles()
    {
        // Green and Brinch Hansen also gave their names to laws for a system's footings, which are other things.
        string[] sources = [.. FolderGraph.Sources("kernels").Concat(FolderGraph.Sources("src"))
            .Where(path => !path.Contains("/Systems/", StringComparison.Ordinal)).Select(File.ReadAllText)];
        Assert.All(StripMechanisms.ClosedForm, mechanism =>
        {
            string type = string.Concat(mechanism.Name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
            System.Text.RegularExpressions.Regex name = new($@"""{mechanism.Name}""|\b{type}\b(?!'s)");
            Assert.InRange(sources.Count(name.IsMatch), 1, 3);
        });
    }

    [Fact]
    public void OnlyACertifierCanMakeABound() => Assert.All(
        new[] { typeof(Cut), typeof(Cut), typeof(SafeLoad) }
            .SelectMany(bound => bound.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)),
        constructor => Assert.True(constructor.IsPrivate));

    private static string? HomeOf(string folder) => folder.Split('/') is [_, _, string name] ? name : null;
}
