using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Tables;

/// <summary>Compares what the tool makes of a table with the library's answers for the loads that the table means.</summary>
public abstract class TableWorkspace : Workspace
{
    protected const string Mudmat = """{"type": "strip-clay", "width": 10, "soil": {"su0": 5, "gradient": 3}}""";
    protected const string WithUnits =
        """{"units": {"force": "kN", "length": "m"}, "type": "strip-clay", "width": 10, "soil": {"su0": 5, "gradient": 3}}""";

    protected static readonly Load First = new(250, 10, 80);
    protected static readonly Load Second = new(300, 32.5, 400);

    private static readonly Envelope Envelope = Foundation.FromJson(Mudmat).Envelope();

    protected TableWorkspace() => Write("problem.json", Mudmat);

    /// <summary>Gives what was said on standard error.</summary>
    protected string Reads(string tableAndOptions, params Load[] loads)
    {
        (int code, string output, string error) = Run($"capacity problem.json {tableAndOptions}");
        Assert.True(code == 0, error);
        var rows = Rows(output);
        Assert.Equal(loads.Length, rows.Count);
        Assert.All(rows.Zip(loads), pair =>
            Check.Close(Envelope.Capacity(pair.Second).Factor, Number(pair.First["factor"]), 1e-7, output));
        return error;
    }
}
