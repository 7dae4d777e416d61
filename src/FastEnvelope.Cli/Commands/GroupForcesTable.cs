using FastEnvelope.Cli.Design;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

/// <summary>The rows that 'forces' writes for a group: one for each footing in each case.</summary>
internal sealed class GroupForcesTable(FootingGroup group, Bracketing bracketing)
{
    private static readonly string[] OfFooting =
        ["footing", "x", "y", .. Enum.GetNames<SpatialAxis>().Select(name => $"footing_{name}"), .. CapacityColumns.Motions,
            "role"];

    public static string[] Columns { get; } = ["factor", "lower_bound", "kind", "status", .. OfFooting, "warning"];

    public SpatialEnvelope Envelope { get => field ??= bracketing.Spatial(group); private set; }

    /// <summary>Brackets the cases that have been read, and writes their rows.</summary>
    public void WriteBatch(TableWriter table, LoadCases cases, WarningTally warnings)
    {
        (SpatialLoad[] scaled, SpatialLoad[] held) = ([.. cases.SpatialScaled], [.. cases.SpatialHeld]);
        cases.Solve(() => Envelope = bracketing.Narrowed(Envelope, scaled, held));
        foreach ((int row, SpatialCapacity result) in Bracketing.Results(Envelope, scaled, held).Index())
        {
            IReadOnlyList<FootingForces> forces = Envelope.Forces(scaled[row], held[row]);
            string[] roles = forces.Count > 0 ? FootingForces.Roles(forces, group) : [];
            string? warning = CapacityColumns.WarningOf(Bracketing.Common(result), cases.WarningAt(row));
            for (int at = 0; at < Math.Max(forces.Count, 1); at++)
            {
                table.Echo(cases, row).Add(result.Factor).Add(result.LowerBound).Add(Names.Of(result.Kind))
                    .Add(Names.Of(result.Status));
                if (forces.Count == 0)
                {
                    Array.ForEach(OfFooting, _ => table.Add(""));
                }
                else
                {
                    (SpatialLoad load, SpatialVelocity motion) = forces[at];
                    table.Add(at).Add(group.Footings[at].X).Add(group.Footings[at].Y);
                    Array.ForEach(Enum.GetValues<SpatialAxis>(), axis => table.Add(load[axis]));
                    table.Add(motion.W).Add(motion.Ux).Add(motion.Uy).Add(motion.OmegaX).Add(motion.OmegaY).Add(motion.OmegaZ)
                        .Add(roles[at]);
                }

                table.Add(warning);
            }

            warnings.Add(result.Warning, cases.LabelWithRow, row);
        }
    }
}
