using System.Text.RegularExpressions;
using Mono.Cecil;

namespace FastEnvelope.Tests.Layout;

/// <summary>Which source folders use which, read from the compiled code and its symbols.</summary>
internal static partial class FolderGraph
{
    private static readonly Dictionary<string, (string Root, string Label)> Projects = new()
    {
        ["FastEnvelope.Kernels"] = ("kernels/FastEnvelope.Kernels", "kernels"),
        ["FastEnvelope.Core"] = ("src/FastEnvelope", "api"),
        ["FastEnvelope.Gpu"] = ("kernels/FastEnvelope.Gpu", "gpu"),
        ["FastEnvelope.Files"] = ("src/FastEnvelope.Files", "files"),
        ["fastenvelope"] = ("src/FastEnvelope.Cli", "tool"),
    };

    /// <summary>Each use of one folder by another, such as api/Soil of kernels/Soil, with an example of it.</summary>
    public static (string User, string Used, string Example)[] Uses { get; } = Read();

    public static IEnumerable<string> Sources(string root) =>
        Directory.EnumerateFiles(Repository.PathOf(root), "*.cs", SearchOption.AllDirectories)
            .Select(path => path.Replace('\\', '/'))
            .Where(path => !path.Contains("/obj/", StringComparison.Ordinal));

    private static (string, string, string)[] Read()
    {
        ModuleDefinition[] modules = [.. Projects.Keys.Select(name => ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, name + ".dll"), new() { ReadSymbols = true }))];

        // A partial class belongs to the file that bears its name, and each of its methods to the file that holds it.
        Dictionary<(string, string), string> homes = [];
        foreach ((string assembly, (string root, _)) in Projects)
        {
            foreach (string path in Sources(root).OrderBy(path => Path.GetFileName(path).Count('.')))
            {
                foreach (Match declared in Declaration().Matches(File.ReadAllText(path)))
                {
                    homes.TryAdd((assembly, declared.Groups["name"].Value), FolderOf(path)!);
                }
            }
        }

        Dictionary<string, string> methods = [];
        MethodDefinition[] all = [.. modules.SelectMany(module => module.GetTypes()).SelectMany(type => type.Methods)];
        foreach (MethodDefinition method in all.Where(method => method.DebugInformation.HasSequencePoints))
        {
            if (FolderOf(method.DebugInformation.SequencePoints[0].Document.Url) is string folder)
            {
                methods[method.FullName] = folder;
            }
        }

        return
        [
            .. (from method in all
                where methods.ContainsKey(method.FullName)
                from member in Mentioned(method)
                from used in member is MethodReference called && methods.TryGetValue(called.FullName, out string? folder)
                    ? [folder]
                    : Parts(member as TypeReference ?? member.DeclaringType).Select(HomeOf)
                where used is not null && used != methods[method.FullName]
                select (User: methods[method.FullName], Used: used,
                    $"{method.DeclaringType.Name}.{method.Name} uses {member.Name}"))
            .DistinctBy(use => (use.User, use.Used)),
        ];

        // A generic type is not the plain one of the same name.
        string? HomeOf(TypeReference type) => type.DeclaringType is { } outer ? HomeOf(outer)
            : homes.GetValueOrDefault((
                type.Scope?.Name.Replace(".dll", "", StringComparison.Ordinal) ?? "",
                type.Name.Split('`') is [string generic, _] ? $"{generic}<" : type.Name));
    }

    private static IEnumerable<MemberReference> Mentioned(MethodDefinition method) =>
    [
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. method.Body.Variables.Select(variable => variable.VariableType),
        .. method.Body.Instructions.Select(step => step.Operand).OfType<MemberReference>(),
        .. method.Body.Instructions.Select(step => step.Operand).OfType<GenericInstanceMethod>()
            .SelectMany(generic => generic.GenericArguments),
    ];

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        _ => [type],
    };

    private static string? FolderOf(string path)
    {
        foreach ((string root, string label) in Projects.Values)
        {
            if (path.Replace('\\', '/').Split($"/{root}/") is [_, .., string inside]
                && inside.Split('/') is not ["obj", ..] and var parts)
            {
                return parts switch
                {
                    ["Families" or "Foundations" or "Limit", _, _, ..] => $"{label}/{parts[0]}/{parts[1]}",
                    [_, _, ..] => $"{label}/{parts[0]}",
                    _ => label,
                };
            }
        }

        return null;
    }

    [GeneratedRegex(@"^(public|internal)( \w+)* (class|struct|interface|enum|record) (?<name>[A-Z]\w*<?)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
