using System.CommandLine;
using FastEnvelope.Cli.Design;

namespace FastEnvelope.Cli.Commands;

internal sealed class CapacityCommand() : CasesCommand("capacity", "Give the factor to failure for each load case.", "LOADS")
{
    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        RefineOptions options = Gap.Read(parsed, foundation);
        if (foundation.IsSpatial)
        {
            using LoadCases table = Loads.Open(parsed);
            Bracketing bracketing = new(Session.Of(parsed), solver, foundation, options);
            Tabulate(
                parsed, solver, foundation, table, () => bracketing.Solve([.. table.SpatialScaled], [.. table.SpatialHeld]),
                bracketing.Envelope.Notes);
            return;
        }

        // Compiling the kernels and the reader is most of a short run, so they go side by side. A bad table stops the build.
        using CancellationTokenSource badTable = new();
        Task<LoadCases> reading = Task.Run(() =>
        {
            try
            {
                return Loads.Open(parsed);
            }
            catch
            {
                badTable.Cancel();
                throw;
            }
        });
        Envelope envelope;
        StripBracketing strips = new(Session.Of(parsed), solver, options);
        try
        {
            envelope = strips.ForLoads(foundation, badTable.Token);
        }
        catch
        {
            reading.GetAwaiter().GetResult().Dispose();
            throw;
        }

        using LoadCases cases = reading.GetAwaiter().GetResult();
        Tabulate(parsed, solver, foundation, cases,
            capacities => (envelope = strips.Narrowed(envelope, cases.Scaled, cases.Held))
                .Capacities(cases.Scaled, capacities.AsSpan(0, cases.Count), cases.Held),
            envelope.Notes);
    }
}
