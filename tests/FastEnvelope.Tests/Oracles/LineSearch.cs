namespace FastEnvelope.Tests.Oracles;

/// <summary>Derivative-free maximisation in one variable. Either end of the range may be the answer.</summary>
internal static class LineSearch
{
    private const double GoldenFraction = 0.3819660112501051;
    private const double RoundingNoise = 1e-12;

    /// <summary>Walks uphill in unit steps within 0 to <paramref name="last"/>, then refines the highest step.</summary>
    public static Sample Climb(Func<double, double> function, int start, int last, double tolerance)
    {
        Span<double> values = stackalloc double[last + 1];
        values[start] = function(start);
        int top = start;
        foreach (int step in (ReadOnlySpan<int>)[-1, 1])
        {
            // A plateau may rise again, so only a real fall ends the walk.
            for (int at = start + step; at >= 0 && at <= last; at += step)
            {
                values[at] = function(at);
                top = values[at] > values[top] ? at : top;
                if (IsClearlyBelow(values[at], values[top]))
                {
                    break;
                }
            }
        }

        int low = Math.Max(top - 1, 0), high = Math.Min(top + 1, last);
        Sample best = new(top, values[top]);
        return IsClearlyBelow(Math.Min(values[low], values[high]), best.Value)
            ? Refine(function, low, high, best, tolerance)
            : best;
    }

    /// <summary>Brent's method: parabolas through the three best samples while they converge, else golden sections.</summary>
    public static Sample Refine(Func<double, double> function, double low, double high, Sample best, double tolerance)
    {
        Sample second = best, third = best;
        double lastMove = 0, moveBefore = 0;
        while (Math.Max(best.At - low, high - best.At) > 2 * tolerance)
        {
            double roomierSide = high - best.At > best.At - low ? high - best.At : low - best.At;
            double move = MoveToVertex(best, second, third);
            bool converging = Math.Abs(move) < Math.Abs(moveBefore) / 2 && best.At + move > low && best.At + move < high;
            (moveBefore, lastMove) = converging ? (lastMove, move) : (roomierSide, GoldenFraction * roomierSide);

            double at = best.At + (Math.Abs(lastMove) < tolerance ? Math.CopySign(tolerance, roomierSide) : lastMove);
            Sample trial = new(at, function(at));
            if (trial.Value > best.Value)
            {
                (low, high) = at > best.At ? (best.At, high) : (low, best.At);
                (best, second, third) = (trial, best, second);
                continue;
            }

            (low, high) = at > best.At ? (low, at) : (at, high);
            if (trial.Value > second.Value || second == best)
            {
                (second, third) = (trial, second);
            }
            else if (trial.Value > third.Value || third == best || third == second)
            {
                third = trial;
            }
        }

        return best;
    }

    private static bool IsClearlyBelow(double value, double other) => value < other - RoundingNoise * Math.Abs(other);

    /// <summary>NaN until the three samples are distinct, which the caller's comparisons reject.</summary>
    private static double MoveToVertex(Sample best, Sample second, Sample third)
    {
        double toSecond = second.At - best.At, toThird = third.At - best.At;
        double secondSlope = (second.Value - best.Value) / toSecond, thirdSlope = (third.Value - best.Value) / toThird;
        return (secondSlope * toThird - thirdSlope * toSecond) / (2 * (secondSlope - thirdSlope));
    }

    internal readonly record struct Sample(double At, double Value);
}
