using System.CommandLine;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class ProfileCommand : ProblemCommand
{
    private readonly Option<string> points;
    private readonly Option<bool> asResistance = new("--resistance")
    {
        Description = "Print Np's rows as a system's pile takes them.",
    };
    private readonly TableOutput output;

    public ProfileCommand()
        : base("profile", "Give a curve against depth: a pile's Np, its axial capacity, or a grillage's load.")
    {
        points = this.AddOption("--points", "N", "How many steps of depth. The default is 50.");
        Add(asResistance);
        output = new(this, draws: true);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        int count = parsed.Count(points, 50, 1, foundation is LateralPile ? 500 : 100_000);
        double[] Depths(double deepest) => [.. Enumerable.Range(0, count + 1).Select(i => deepest * ((double)i / count))];
        void Write(string[] header, Action<TableWriter> fill) => output.Write(
            parsed, [PathOf(parsed)], header, fill, header[1] == "Np"
                ? Curves.AgainstDepth("Np", "Np")
                : Curves.AgainstDepth("V", header[1..3]));
        if (foundation is AxialPile or LateralPile)
        {
            // Only the envelope knows the warnings on the soil.
            _ = Build(parsed, solver, foundation);
        }

        switch (foundation)
        {
            case LateralPile pile when parsed.GetValue(asResistance):
                output.WriteText(parsed, [PathOf(parsed)], "[" + string.Join(",\n ", solver.Resistance(pile, count).Slices.Select(
                    slice => FormattableString.Invariant(
                        $"[{slice.Top}, {slice.Resistance}], [{slice.Bottom}, {slice.Resistance}]"))) + "]");
                break;
            case LateralPile pile:
                Write(["depth", "Np", "resistance", "top", "bottom", "kind"],
                    table => WriteNp(table, solver.Resistance(pile, count)));
                break;
            case AxialPile pile when !parsed.GetValue(asResistance):
                Write(
                    ["depth", "compression", "tension", "plugged", "coring", "kind", "warning"],
                    table => WriteAxial(table, pile, solver.AxialCapacities(pile, Depths(pile.Length))));
                break;
            case Grillage { Design: var design } when !parsed.GetValue(asResistance):
                Write(
                    [
                        "depth", "capacity", "plugged", "arching", "isolated", "simplified", "stress", "mechanism", "kind",
                        "warning",
                    ],
                    table => WriteGrillage(table, solver,
                        Array.ConvertAll(Depths(design.Penetration), depth => design with { Penetration = depth })));
                break;
            default:
                string others = parsed.GetValue(asResistance) ? "" : "axial-pile, grillage, ";
                throw new UsageException($"{PathOf(parsed)}: type: must be {others}plate-pile or pipe-pile for this.");
        }
    }

    private static void WriteNp(TableWriter table, ResistanceProfile profile)
    {
        foreach (ResistanceSlice slice in profile.Slices)
        {
            table.Add((slice.Top + slice.Bottom) / 2).Add(slice.Np).Add(slice.Resistance).Add(slice.Top).Add(slice.Bottom)
                .Add(Names.Of(ResultKind.Estimate));
        }
    }

    private static void WriteAxial(TableWriter table, AxialPile pile, IReadOnlyList<AxialCapacity> rows)
    {
        foreach (AxialCapacity row in rows)
        {
            table.Add(row.Depth).Add(row.Compression).Add(row.Tension).Add(row.Plugged).Add(row.Coring)
                .Add(Names.Of(ResultKind.Empirical)).Add(PileWarnings.OfTip(pile.Soil, row.Depth, pile.Diameter));
        }
    }

    private static void WriteGrillage(TableWriter table, Solver solver, GrillageDesign[] designs)
    {
        var rows = new GrillageCapacity[designs.Length];
        solver.GrillageCapacities(designs, rows);
        double[] stresses = new double[designs.Length];
        solver.GrillageStresses(designs, stresses);
        foreach ((GrillageDesign design, GrillageCapacity row, double stress) in designs.Zip(rows, stresses))
        {
            table.Add(design.Penetration).Add(row.Governing).Add(row.Plugged).Add(row.Arching).Add(row.Isolated)
                .Add(row.Simplified).Add(stress);
            table.Add(row.IsPlugged ? "plugged" : "coring").Add(Names.Of(ResultKind.Estimate))
                .Add(design.WarningAt(design.Penetration));
        }
    }
}
