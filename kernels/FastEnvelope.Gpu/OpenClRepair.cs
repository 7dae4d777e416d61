using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;

namespace FastEnvelope.Gpu;

/// <summary>
/// ILGPU 1.5.3 flattens nested structs, and points at an inner one with the address of its first field and no cast.
/// Recent drivers refuse that, and any of them may assume that the two structs do not overlap. Its barrier also orders only
/// global memory, and not the local memory through which a group's threads speak.
/// </summary>
internal static partial class OpenClRepair
{
    // The second is for negative integers, which ILGPU prints as unsigned ones. Some drivers write warnings to the terminal.
    private const string Preamble = """
        #pragma clang diagnostic ignored "-Wincompatible-pointer-types"
        #pragma clang diagnostic ignored "-Wconstant-conversion"

        """;

    public static CLCompiledKernel Of(CLCompiledKernel code) => new(
        code.Context,
        (SeparateViewEntryPoint)EntryPointOf(code),
        code.Info,
        Preamble + StructDeclaration().Replace(code.Source, "struct __attribute__((may_alias)) ")
            .Replace("CLK_GLOBAL_MEM_FENCE", "CLK_GLOBAL_MEM_FENCE | CLK_LOCAL_MEM_FENCE", StringComparison.Ordinal),
        code.CVersion);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_EntryPoint")]
    private static extern EntryPoint EntryPointOf(CompiledKernel code);

    [GeneratedRegex(@"^struct (?=\w+;?\r?$)", RegexOptions.Multiline)]
    private static partial Regex StructDeclaration();
}
