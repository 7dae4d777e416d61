namespace FastEnvelope;

/// <summary>One word of a <see cref="Unit"/>.</summary>
/// <param name="Name">How it is written.</param>
/// <param name="Size">In newtons and metres, or NaN if the word has several meanings.</param>
/// <param name="Dimension">Null for a time or anything else that is no force or length.</param>
internal sealed record UnitSymbol(string Name, double Size, Dimension? Dimension)
{
    // All are exact by definition. A tonf is the metric tonne-force, as structural programs write it.
    private const double Gravity = 9.80665;
    private const double PoundForce = 0.45359237 * Gravity;

    private static readonly UnitSymbol[] Forces =
    [
        .. Named(new(1, 0), (1, "N Н newton newtons"), (10, "daN"), (1e3, "kN кН kilonewton kilonewtons"),
            (1e6, "MN МН meganewton meganewtons"), (1e9, "GN"),
            (PoundForce, "lbf lb lbs pound pounds"), (1e3 * PoundForce, "kip kips kipf klbf klb k"), (Gravity, "kgf kg kp кгс"),
            (1e3 * Gravity, "tf t te tef tonf tonne tonnes tonnef mton Mp тс"), (double.NaN, "ton tons mt")),
    ];

    private static readonly UnitSymbol[] Lengths =
        [.. Named(new(0, 1), (1, "m м metre metres meter meters ml lfm"), (1e-2, "cm"), (1e-3, "mm"), (0.3048, "ft feet foot"),
            (0.0254, "in inch inches"))];

    private static readonly UnitSymbol[] All =
    [
        .. Forces, .. Lengths,
        Over("Pa", "N", "m", 2), Over("kPa", "kN", "m", 2), Over("MPa", "MN", "m", 2), Over("GPa", "GN", "m", 2),
        Over("psi", "lbf", "in", 2), Over("ksi", "kip", "in", 2), Over("psf", "lbf", "ft", 2), Over("ksf", "kip", "ft", 2),
        Over("plf", "lbf", "ft", 1), Over("klf", "kip", "ft", 1), Over("pcf", "lbf", "ft", 3), Over("kcf", "kip", "ft", 3),
        Over("bar", "daN", "cm", 2),

        // American soil reports mean the short ton by this, and nobody else writes it.
        new("tsf", 2 * 1e3 * PoundForce / (0.3048 * 0.3048), new(1, -2))
        {
            Parts = [new("short ton", 2e3 * PoundForce, new(1, 0)), Array.Find(Lengths, unit => unit.Name == "ft")!],
        },
        .. Named(default(Dimension), (1, "deg degree degrees °")),
        .. Named(null, (1, "s sec h hr Hz rad % knot knots kt kts mph km °C")),
    ];

    /// <summary>The forces and lengths that it is made of.</summary>
    public UnitSymbol[] Parts { get => field ?? (Dimension is (1, 0) or (0, 1) ? [this] : []); private init; }

    /// <summary>Whether it is a foot, an inch, or a force that is counted in pounds.</summary>
    public bool IsImperial => Dimension is (0, 1) ? Size is 0.3048 or 0.0254
        : Size is PoundForce or 1e3 * PoundForce or 2e3 * PoundForce;

    /// <summary>Whether it is the metric tonne only among metric units. Beside feet it may be a short or a long ton.</summary>
    public bool MayBeOtherTon => Name is "t" or "tf" or "tonf";

    /// <summary>The symbols that some text starts with, the longest first.</summary>
    public static IEnumerable<UnitSymbol> Starting(string text) =>
        // Letter case is ignored, so a millinewton would be taken for a meganewton.
        text.StartsWith("mN", StringComparison.Ordinal) || text.StartsWith("mPa", StringComparison.Ordinal)
            ? []
            : All.Where(symbol => text.StartsWith(symbol.Name, StringComparison.OrdinalIgnoreCase))
                .OrderBy(symbol => -symbol.Name.Length);

    private static IEnumerable<UnitSymbol> Named(Dimension? dimension, params (double Size, string Names)[] units) =>
        units.SelectMany(unit => unit.Names.Split(' ').Select(name => new UnitSymbol(name, unit.Size, dimension)));

    private static UnitSymbol Over(string name, string force, string length, int power)
    {
        UnitSymbol[] parts = [Array.Find(Forces, unit => unit.Name == force)!, Array.Find(Lengths, unit => unit.Name == length)!];
        return new(name, parts[0].Size / Math.Pow(parts[1].Size, power), new(1, -power)) { Parts = parts };
    }
}
