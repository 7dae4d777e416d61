using System.CommandLine;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class PenetrationCommand : ProblemCommand
{
    private readonly Option<string> load;
    private readonly TableOutput output;

    public PenetrationCommand()
        : base("penetration", "Give how far a grillage sinks under a load, to plug, and to match a flat plate.")
    {
        load = this.AddOption("--load", "V", "The vertical load.");
        output = new(this);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        GrillageDesign design = (foundation as Grillage)?.Design
            ?? throw new UsageException($"{PathOf(parsed)}: type: must be \"grillage\" for this command.");
        double? given = parsed.Number(load);
        if (given is < 0 or (> 0 and < 1e-30))
        {
            throw new UsageException($"--load: must be 0 or a positive number, but is {given}.");
        }

        GrillagePenetration found = default;
        solver.GrillagePenetrations([design], [given ?? 0], new(ref found));
        output.Write(
            parsed, [PathOf(parsed)], ["until", "penetration", "simplified", "simplified_wide", "kind", "warning"], table =>
        {
            void Row(string name, double full, double simplified, double? wide) =>
                table.Add(name).Add(full).Add(simplified).Add(wide).Add(Names.Of(ResultKind.Estimate))
                    .Add(design.WarningAt(full));
            if (given is not null)
            {
                Row("load", found.UnderLoad, found.SimplifiedUnderLoad, null);
            }

            Row("plugging", found.AtPlugging, found.SimplifiedAtPlugging, null);
            Row("flat-plate", found.AtFlatPlate, found.SimplifiedAtFlatPlate, found.WideAtFlatPlate);
        });
    }
}
