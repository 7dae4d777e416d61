using BenchmarkDotNet.Running;
using FastEnvelope.Benchmarks;

switch (args)
{
    case ["compare", .. string[] names]:
        Contest[] all = [new StripContest(), new SystemContest(), new ShallowContest(), new PileContest()];
        Contest.Run(Array.FindAll(all, contest => names.Length == 0 || names.Contains(contest.Name)), rounds: 8);
        break;
    case [StripContest.SurfaceAlone]:
        StripContest.ReportSurfaceMemory();
        break;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(StripContest).Assembly).Run(args);
        break;
}
