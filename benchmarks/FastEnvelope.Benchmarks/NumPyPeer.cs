using System.Text.Json.Nodes;

namespace FastEnvelope.Benchmarks;

/// <summary>Runs one of the peers that find both bounds in NumPy, on one core.</summary>
internal static class NumPyPeer
{
    /// <summary>Gives its bounds, and the seconds that each took.</summary>
    public static JsonNode Bracket(string script, JsonNode input)
    {
        Environment.SetEnvironmentVariable("OPENBLAS_NUM_THREADS", "1");
        RequireOpenBlas();
        File.WriteAllText("artifacts/trial.json", $"[{input}]");
        File.Delete("artifacts/trial.jsonl");
        Contest.Execute("/usr/bin/python3", $"-B benchmarks/peer/{script} artifacts/trial.json artifacts/trial.jsonl");
        return JsonNode.Parse(File.ReadAllText("artifacts/trial.jsonl"))!;
    }

    /// <summary>Debian's NumPy falls back on the reference BLAS, which slows the peer severalfold and would flatter us.</summary>
    private static void RequireOpenBlas()
    {
        string loaded = Contest.Execute("/usr/bin/python3", "-c \"import numpy; print(open('/proc/self/maps').read())\"");
        if (!loaded.Contains("openblas", StringComparison.Ordinal))
        {
            throw new InvalidOperationException("NumPy is not using OpenBLAS. Install it (Debian: libopenblas0).");
        }
    }
}
