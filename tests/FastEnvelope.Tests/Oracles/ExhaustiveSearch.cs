using Forces = (double V, double H, double M);

namespace FastEnvelope.Tests.Oracles;

/// <summary>The least upper bound for a footing of unit width, from a dense grid and a polish of every likely mode.</summary>
/// <remarks>
/// It maximises the demand, which is the reciprocal of the factor, because that has no pole where the scaled load stops
/// doing work. The tables are never written after construction, so threads may share an instance.
/// </remarks>
internal sealed class ExhaustiveSearch(double su0, double gradient, IEnumerable<string> mechanisms)
{
    private const double LeastUtilisationWorthPolishing = 0.95;
    private const double ToleranceInGridSteps = 1e-6;

    private readonly SearchPatch[] patches = [.. mechanisms.SelectMany(name => SearchPatch.Covering(name, su0, gradient))];

    /// <summary>The held load must be inside the envelope. The factor is infinite if no mechanism does work.</summary>
    public double Factor(Forces scaled, Forces held)
    {
        // Every mechanism tends to sliding. The grids stop just short of it, which matters when su0 is next to nothing.
        double sliding = scaled.H != 0 && patches.Length > 0
            ? (su0 - Math.Sign(scaled.H) * held.H) / Math.Abs(scaled.H)
            : double.PositiveInfinity;
        if (sliding <= 0)
        {
            return 0;
        }

        List<Peak> peaks = [.. patches.SelectMany(patch => SignVariants(scaled, held).SelectMany(v => GridPeaks(patch, v)))];
        double factor = sliding;
        foreach (var peak in peaks.OrderByDescending(peak => peak.Demand))
        {
            // Judged by the whole load, since a held load near the envelope makes peaks too throughOrigin for the grid's demand.
            if (peak.Variant.Utilisation(peak.Patch.Table[peak.Index], factor) > LeastUtilisationWorthPolishing
                || double.IsPositiveInfinity(factor))
            {
                double demand = Polish(peak);
                factor = demand > 0 ? Math.Min(factor, 1 / demand) : factor;
            }
        }

        return factor;
    }

    /// <summary>Changing the signs of the loads is the same as changing those of the velocities.</summary>
    private static IEnumerable<Variant> SignVariants(Forces scaled, Forces held)
    {
        static Forces Signed(Forces load, int down, int right) => (down * load.V, right * load.H, right * load.M);
        int[] signs = [1, -1];
        return signs.SelectMany(_ => signs, (down, right) => new Variant(Signed(scaled, down, right), Signed(held, down, right)))
            .Distinct();
    }

    private static List<Peak> GridPeaks(SearchPatch patch, Variant variant)
    {
        var table = patch.Table;
        Span<double> demands = stackalloc double[table.Length];
        for (int index = 0; index < table.Length; index++)
        {
            demands[index] = variant.Demand(table[index]);
        }

        List<Peak> peaks = [];
        for (int row = 0, index = 0; row <= SearchPatch.LastRow; row++)
        {
            for (int column = 0; column <= patch.LastColumn; column++, index++)
            {
                // Nearly every point fails along its own row, and testing that first is much cheaper.
                bool topOfRow = (column == 0 || demands[index] > demands[index - 1])
                    && (column == patch.LastColumn || demands[index] >= demands[index + 1]);
                if (topOfRow && IsPeak(demands, patch.Columns, row, column))
                {
                    peaks.Add(new(patch, variant, index, demands[index]));
                }
            }
        }

        return peaks;
    }

    private static bool IsPeak(ReadOnlySpan<double> demands, int columns, int row, int column)
    {
        int index = row * columns + column;
        for (int otherRow = Math.Max(row - 1, 0); otherRow <= Math.Min(row + 1, SearchPatch.LastRow); otherRow++)
        {
            for (int otherColumn = Math.Max(column - 1, 0); otherColumn <= Math.Min(column + 1, columns - 1); otherColumn++)
            {
                // Ties go to the earlier point, so that a level stretch counts once.
                int other = otherRow * columns + otherColumn;
                if (demands[other] > demands[index] || (other < index && demands[other] == demands[index]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Nested line searches, which follow a narrow ridge in any direction.</summary>
    private static double Polish(Peak peak)
    {
        var (patch, variant, index, _) = peak;
        int column = index % patch.Columns;
        double highest = double.NegativeInfinity;

        double BestInRow(double row)
        {
            var best = LineSearch.Climb(at => variant.Demand(patch.At(row, at)), column, patch.LastColumn, ToleranceInGridSteps);
            if (best.Value > highest)
            {
                (highest, column) = (best.Value, (int)Math.Round(best.At));
            }

            return best.Value;
        }

        return LineSearch.Climb(BestInRow, index / patch.Columns, SearchPatch.FarthestRow, ToleranceInGridSteps).Value;
    }

    private sealed record Variant(Forces Scaled, Forces Held)
    {
        public double Demand(SearchPatch.Candidate candidate) =>
            candidate.Work(Scaled) / (candidate.Dissipation - candidate.Work(Held));

        public double Utilisation(SearchPatch.Candidate candidate, double factor) =>
            (candidate.Work(Held) + factor * candidate.Work(Scaled)) / candidate.Dissipation;
    }

    private sealed record Peak(SearchPatch Patch, Variant Variant, int Index, double Demand);
}
