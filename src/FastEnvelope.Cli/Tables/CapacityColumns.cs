namespace FastEnvelope.Cli.Tables;

/// <summary>The columns that a kind of problem gives for each load.</summary>
internal sealed class CapacityColumns(Foundation foundation, bool details)
{
    private readonly bool isSystem = foundation.IsStructure;
    private readonly string? contact = foundation.Contact;

    public string[] Header =>
    [
        "factor", "utilisation", "mechanism", "kind", "status",
        .. contact is not null ? ["interface"] : Array.Empty<string>(),
        .. isSystem ? ["lower_bound", "centre_x", "centre_depth"] : Array.Empty<string>(),
        .. details ? ["at_failure_V", "at_failure_H", "at_failure_M", "w", "u", "omega", "parameters"] : Array.Empty<string>(),
        "warning",
    ];

    /// <summary>A result's own warning, and that on its whole table.</summary>
    public static string? WarningOf(in Capacity capacity, string? ofTable) =>
        capacity.Warning is null || ofTable is null ? capacity.Warning ?? ofTable : $"{capacity.Warning} {ofTable}";

    public void Write(TableWriter table, in Capacity capacity, string? ofTable = null)
    {
        table.Add(capacity.Factor).Add(capacity.Utilisation).Add(capacity.Mechanism?.Name);
        table.Add(Names.Of(capacity.Kind)).Add(Names.Of(capacity.Status));
        if (contact is not null)
        {
            table.Add(contact);
        }

        if (isSystem)
        {
            (double X, double Depth)? centre = capacity.Mechanism == SystemMechanisms.Rotation
                ? capacity.Velocity.CentreOfRotation()
                : null;
            table.Add(capacity.LowerBound).Add(centre?.X).Add(centre?.Depth);
        }

        if (details)
        {
            table.Add(capacity.AtFailure).Add(capacity.Velocity).Add(string.Join(' ', (capacity.Mechanism?.ParameterNames ?? [])
                .Zip(capacity.Parameters.ToArray(), (name, value) => FormattableString.Invariant($"{name}={value}"))));
        }

        table.Add(WarningOf(capacity, ofTable));
    }
}
