using System.CommandLine;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class FactorsCommand : SolvingCommand
{
    private readonly Option<string> friction;
    private readonly Option<string> inclination;
    private readonly Option<string> eccentricity;
    private readonly Option<string> ratio;
    private readonly Option<bool> oneSided = new("--one-sided")
    {
        Description = "Fail only to the side that the load leans to, as the paper does.",
    };
    private readonly TableOutput output;

    public FactorsCommand()
        : base("factors", "Give Fedorovsky's Nc, Nq and Nγ for a strip, beside those of the effective width.")
    {
        friction = this.AddOption("--friction-angle", "DEGREES", "φ, from 0 to 50.", required: true);
        inclination = this.AddOption("--inclination", "DEGREES", "The load's angle to the vertical. The default is 0.");
        eccentricity = this.AddOption(
            "--eccentricity", "E/B", "Positive towards the side that the load leans to. The default is 0.");
        ratio = this.AddOption("--cohesion-ratio", "C/γB", "For the limit eccentricities beside Nγ. The default is 0.");
        Add(oneSided);
        output = new(this);
    }

    protected override void Run(ParseResult parsed, Solver solver)
    {
        BearingFactors Find(EccentricityRule rule) => NumberOptions.Check(() => solver.BearingFactors(
            parsed.Number(friction) ?? 0, parsed.Number(inclination) ?? 0, parsed.Number(eccentricity) ?? 0, rule,
            parsed.GetValue(oneSided), parsed.Number(ratio) ?? 0));
        (BearingFactors own, BearingFactors effective) = (Find(EccentricityRule.Fedorovsky), Find(EccentricityRule.Gersevanov));
        Session.Of(parsed).Note("This Nγ is up to about twice the true value.");
        output.Write(
            parsed, [], ["term", "fedorovsky", "gersevanov", "least_eccentricity", "greatest_eccentricity", "kind"], table =>
        {
            void Row(string name, double first, double second, (double Least, double Greatest)? limits) =>
                table.Add(name).Add(first).Add(second).Add(limits?.Least).Add(limits?.Greatest)
                    .Add(Names.Of(ResultKind.Estimate));
            Row("Nc", own.Nc, effective.Nc, own.CohesiveLimits);
            Row("Nq", own.Nq, effective.Nq, null);
            Row("Ngamma", own.Ngamma, effective.Ngamma, own.HeavyLimits);
        });
    }
}
