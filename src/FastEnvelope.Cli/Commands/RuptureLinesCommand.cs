using System.CommandLine;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class RuptureLinesCommand : SolvingCommand
{
    private const double Step = 5;

    private readonly Option<string> friction;
    private readonly Option<string> beta1;
    private readonly Option<string> beta2;
    private readonly TableOutput output;

    public RuptureLinesCommand()
        : base("rupture-lines", "Give Fedorovsky's charts: the load on each rupture line, against its two angles.")
    {
        friction = this.AddOption("--friction-angle", "DEGREES", "φ, from 0 to 50.", required: true);
        beta1 = this.AddOption("--beta1", "DEGREES", "From 1 to 90 + φ. The default is every 5.");
        beta2 = this.AddOption("--beta2", "DEGREES", "The same. Below β1, it puts the centre above the base.");
        output = new(this);
    }

    protected override void Run(ParseResult parsed, Solver solver)
    {
        double frictionAngle = parsed.Number(friction) ?? 0;
        IEnumerable<double> Angles(Option<string> option) => parsed.Number(option) is double given
            ? [given]
            : Enumerable.Range(1, (int)(140 / Step)).Select(i => i * Step).Where(angle => angle < 90 + frictionAngle);
        (double, double)[] lines = [.. from first in Angles(beta1) from second in Angles(beta2) select (first, second)];
        IReadOnlyList<RuptureLoads> loads = NumberOptions.Check(() => solver.RuptureLines(frictionAngle, lines));
        Session.Of(parsed).Note(
            "These are no capacities: a line on the other side may be weaker, and Nγ is up to about twice the true value.");
        output.Write(parsed, [], ["beta1", "beta2", "term", "value", "inclination", "eccentricity", "kind"], table =>
        {
            foreach (((double first, double second), RuptureLoads carried) in lines.Zip(loads))
            {
                AddTerm(table.Add(first).Add(second).Add("Nc"), carried.Cohesive);
                AddTerm(table.Add(first).Add(second).Add("Ngamma"), carried.Heavy);
            }
        });
    }

    /// <summary>A line that carries no downward load has no inclination or eccentricity.</summary>
    private static void AddTerm(TableWriter table, Load load) => table.Add(load.V)
        .Add(load.V > 0 ? double.RadiansToDegrees(Math.Atan2(load.H, load.V)) : default(double?))
        .Add(load.V > 0 ? load.M / load.V : default(double?))
        .Add(Names.Of(ResultKind.Estimate));
}
