namespace FastEnvelope.Tests.Oracles;

/// <summary>A smooth part of one mechanism's parameter range, mapped on to a rectangle and tabulated.</summary>
/// <remarks>
/// Columns set the offset, out to translation. Rows set the slope of the line from the far edge to the centre, out to
/// sliding. Offsets under and beyond the footing are separate patches, because the seam between them can be a kink.
/// </remarks>
internal sealed class SearchPatch
{
    // The table stops before rounding would fill it with false peaks; a polish may go on, to a slope of 1e13.
    public const int LastRow = 96;
    public const int FarthestRow = 108;
    private const double LogOfSlopeInLastRow = 20;

    private const int OffsetSteps = 40;
    private const double LargestOffset = 1e12;

    private readonly Func<double, double, Candidate> fromSlopeAndColumnFraction;

    private SearchPatch(int lastColumn, Func<double, double, Candidate> fromSlopeAndColumnFraction)
    {
        LastColumn = lastColumn;
        this.fromSlopeAndColumnFraction = fromSlopeAndColumnFraction;
        Table = [.. Enumerable.Range(0, (LastRow + 1) * Columns).Select(index => At(index / Columns, index % Columns))];
    }

    public int LastColumn { get; }

    public int Columns => LastColumn + 1;

    /// <summary>Row after row.</summary>
    public Candidate[] Table { get; }

    public static SearchPatch[] Covering(string mechanism, double su0, double gradient) => mechanism switch
    {
        "green" => [new(0, (slope, _) => Green(su0, gradient, Math.Atan2(1, slope)))],
        "scoop" => [new(0, (slope, _) => new(0, -slope / 2, 1, ClosedForms.Scoop(su0, gradient, slope / 2)))],
        "brinch-hansen" => UnderAndBeyond(
            (offset, depth) => new(offset, depth, 1, ClosedForms.BrinchHansen(su0, gradient, offset, depth))),
        "scoop-fan" => UnderAndBeyond(
            (offset, height) => new(offset, -height, 1, LeastOverExitAngle(new(su0, gradient, offset, height)))),
        _ => throw new ArgumentException($"Unknown mechanism '{mechanism}'."),
    };

    /// <summary>The exit angle does not move the footing, so the best one is the same for every load.</summary>
    public static double LeastOverExitAngle(ClosedForms.ScoopFan scoopFan)
    {
        // Both the su0 and the gradient terms grow once the last ray passes under the footing, so tilts start at 0.
        double steepest = Math.Max(scoopFan.FirstTilt, 0), start = Math.Max(steepest, Math.PI / 4);
        double Saving(double tilt) => -scoopFan.Dissipation(tilt);
        var best = LineSearch.Refine(Saving, steepest, Math.PI / 2, new(start, Saving(start)), 1e-7);
        return -Math.Max(best.Value, Saving(steepest));
    }

    public Candidate At(double row, double column)
    {
        // Rows are close where the shape changes fast, and far apart on the long approach to sliding.
        double fraction = row / LastRow;
        double slope = Math.Sinh(LogOfSlopeInLastRow * fraction * (0.15 + 0.85 * fraction * fraction * fraction));
        return fromSlopeAndColumnFraction(slope, column / OffsetSteps);
    }

    private static Candidate Green(double su0, double gradient, double radians) =>
        new(Math.Sin(radians), Math.Cos(radians), 0, ClosedForms.Green(su0, gradient, radians));

    private static SearchPatch[] UnderAndBeyond(Func<double, double, Candidate> fromCentre)
    {
        Candidate FromSlope(double slope, double offset) => fromCentre(offset, (offset + 0.5) * slope);
        return
        [
            new(OffsetSteps, (slope, fraction) => FromSlope(slope, fraction / 2)),
            new(OffsetSteps, (slope, fraction) => FromSlope(slope, 0.5 + fraction / (1 - fraction + 1 / LargestOffset))),
        ];
    }

    internal readonly record struct Candidate(double W, double U, double Omega, double Dissipation)
    {
        public double Work((double V, double H, double M) load) => load.V * W + load.H * U + load.M * Omega;
    }
}
