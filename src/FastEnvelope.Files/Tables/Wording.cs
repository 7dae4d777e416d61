namespace FastEnvelope.Files;

/// <summary>The words in which messages speak of one kind of table, so that their advice works for whoever reads it.</summary>
/// <param name="Row">What one row is.</param>
/// <param name="Columns">The columns by which a header is known.</param>
/// <param name="Header">An example of a header.</param>
/// <param name="BeforeOption">What stands before the name of an option.</param>
internal sealed record Wording(string Row, string Columns, string Header, string BeforeOption)
{
    public static Wording ToolLoads { get; } = new("load case", "V, H or M", "V,H,M", "--");

    public static Wording ProgramLoads { get; } = ToolLoads with { BeforeOption = "the option " };

    public static Wording Soil { get; } = new("row of the soil", "depth or su", "depth,su", "the soil's key ");

    public string Option(string name) => BeforeOption + name;
}
