using BenchmarkDotNet.Running;
using FastEnvelope.Benchmarks;

switch (args)
{
    case ["compare", string peer, string tool]:
        Comparison.Run(peer, tool);
        break;
    case [Comparison.SurfaceAlone]:
        Comparison.ReportSurfaceMemory();
        break;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(Comparison).Assembly).Run(args);
        break;
}
