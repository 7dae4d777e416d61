using System.CommandLine;
using FastEnvelope.Cli.Design;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class PadeyeCommand : ProblemCommand
{
    private readonly Option<string> angle;
    private readonly Option<string> points;
    private readonly Option<string> loadPoint;
    private readonly GapInput gap;
    private readonly TableOutput output;

    public PadeyeCommand()
        : base("padeye", "Give a caisson's capacity against load angle and padeye depth, and the best depth.")
    {
        angle = this.AddOption("--angle", "DEGREES", "One angle above the horizontal. The default is every 15 degrees.");
        points = this.AddOption("--points", "N", "How many steps of depth. The default is 20.");
        loadPoint = this.AddOption(
            "--load-point", "X,Y,Z", "For a footing: the padeye's place in plan, and one more depth as Z. The pull is along x.");
        gap = new(this, "bring the best depth's bounds within P % of each other, and the others within twice that.");
        output = new(this, draws: true);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        int count = parsed.Count(points, 20, 1, 10_000);
        double[] angles = parsed.Number(angle) is double one ? [one] : [0, 15, 30, 45, 60, 75, 90];
        RefineOptions options = gap.Read(parsed, foundation);
        GapInput.RequireSpatial(parsed, foundation, loadPoint);
        if (foundation is RigidFooting { IsSpatial: true, Body.Embedment: > 0 } anchor)
        {
            WriteBounds(parsed, NumberOptions.Check(() => new PadeyeBounds(anchor, angles, count, PadeyeIn(parsed))), solver,
                options);
            return;
        }

        SuctionCaisson caisson = foundation as SuctionCaisson ?? throw new UsageException(
            $"{PathOf(parsed)}: type: must be \"suction-caisson\" or an embedded \"footing\", with no x, for this command.");
        Envelope envelope = Build(parsed, solver, caisson);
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

    private (double X, double Y, double? Z) PadeyeIn(ParseResult parsed) => parsed.Numbers(loadPoint) switch
    {
        null or [] => default,
        [double x, double y] => (x, y, null),
        [double x, double y, double z] => (x, y, z),
        _ => throw new UsageException(
            $"--load-point: must be X,Y or X,Y,Z, as in 2.5,0.3,-14, but is '{parsed.GetValue(loadPoint)}'."),
    };

    /// <summary>The capacity is the lower bound, which is the one to design with.</summary>
    private void WriteBounds(ParseResult parsed, PadeyeBounds padeye, Solver solver, RefineOptions options)
    {
        var session = Session.Of(parsed);
        Bracketing watch = new(session, solver, options);
        SpatialEnvelope envelope = Session.UntilInterrupted(cancellation =>
            padeye.Narrowed(watch.Spatial(padeye.Anchor), options, watch, cancellation));
        SpatialCapacity[][] results = [.. padeye.Pulls.Select(pulls => Bracketing.Results(envelope, pulls, []))];
        envelope.Notes.Skip(1).Prepend("capacity is proved to be carried, and upper_bound to fail.").ToList()
            .ForEach(session.Note);
        results.SelectMany(row => row).Select(result => result.Warning).OfType<string>().Distinct().ToList()
            .ForEach(session.Warn);
        string[] header = ["depth", "capacity", "angle", "best_depth", "best_capacity", "kind", "upper_bound"];
        output.Write(parsed, [PathOf(parsed)], header, table =>
        {
            foreach ((double degrees, SpatialCapacity[] row) in padeye.Angles.Zip(results))
            {
                int best = PadeyeBounds.Best(row);
                foreach ((double depth, SpatialCapacity result) in padeye.Depths.Zip(row))
                {
                    table.Add(depth).Add(result.LowerBound).Add(degrees).Add(padeye.Depths[best]).Add(row[best].LowerBound)
                        .Add(Names.Of(result.Kind == ResultKind.Estimate ? result.Kind : ResultKind.LowerBound))
                        .Add(result.Factor);
                }
            }
        }, Curves.AgainstDepth("capacity", "capacity") with { Group = "angle" });
    }
}
