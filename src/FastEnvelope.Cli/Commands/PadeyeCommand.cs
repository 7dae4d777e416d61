using System.CommandLine;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class PadeyeCommand : ProblemCommand
{
    private readonly Option<string> angle;
    private readonly Option<string> points;
    private readonly TableOutput output;

    public PadeyeCommand()
        : base("padeye", "Give a caisson's capacity against load angle and padeye depth, and the best depth.")
    {
        angle = this.AddOption("--angle", "DEGREES", "One angle above the horizontal. The default is every 15 degrees.");
        points = this.AddOption("--points", "N", "How many steps of depth. The default is 20.");
        output = new(this, draws: true);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        SuctionCaisson caisson = foundation as SuctionCaisson
            ?? throw new UsageException($"{PathOf(parsed)}: type: must be \"suction-caisson\", with no x, for this command.");
        Envelope envelope = Build(parsed, solver, caisson);
        int count = parsed.Count(points, 20, 1, 10_000);
        double[] angles = parsed.Number(angle) is double one ? [one] : [0, 15, 30, 45, 60, 75, 90];
        (double Depth, double Capacity)[] best = NumberOptions.Check(
            () => Array.ConvertAll(angles, degrees => solver.BestPadeye(caisson, degrees)));
        double[] depths = [.. Enumerable.Range(0, count + 1).Select(i => caisson.Length * i / count)];
        output.Write(parsed, [PathOf(parsed)], ["depth", "capacity", "angle", "best_depth", "best_capacity", "kind"], table =>
        {
            double[] factors = new double[depths.Length];
            for (int i = 0; i < angles.Length; i++)
            {
                (double sin, double cos) = double.SinCosPi(angles[i] / 180);
                envelope.Factors(
                    Array.ConvertAll(depths, depth => new Load(-sin, cos, cos * (caisson.PadeyeDepth - depth))), factors);
                foreach ((double depth, double factor) in depths.Zip(factors))
                {
                    table.Add(depth).Add(factor).Add(angles[i]).Add(best[i].Depth).Add(best[i].Capacity)
                        .Add(Names.Of(envelope.Kind));
                }
            }
        }, Curves.AgainstDepth("capacity", "capacity") with { Group = "angle" });
    }
}
