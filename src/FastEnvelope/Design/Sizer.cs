namespace FastEnvelope;

/// <summary>
/// Finds the least value at which a margin is not below zero. The margin is null where the problem is not valid.
/// </summary>
internal sealed class Sizer(Func<double, double?> marginAt, bool isWhole, double tolerance)
{
    /// <summary>Climbs by a ratio to the first value that passes, and closes in on it from below.</summary>
    public double? Least(double from, double to, double ratio)
    {
        (double Value, double Margin)? failed = null;
        for (double value = Snap(from); ; value = Math.Min(Math.Max(Snap(value * ratio), isWhole ? value + 1 : 0), to))
        {
            double? margin = marginAt(value);
            if (margin >= 0 || (margin is null && failed is not null))
            {
                // Beyond its valid range a problem may still have passed just short of the end.
                return failed is (double, double) below ? Close(below, (value, margin)) : value;
            }

            failed = margin is double known ? (value, known) : null;
            if (value >= to)
            {
                return null;
            }
        }
    }

    private double Snap(double value) => isWhole ? Math.Ceiling(value) : value;

    /// <summary>False position, aimed a little past the root on alternate sides so that both ends move.</summary>
    private double? Close((double Value, double Margin) low, (double Value, double? Margin) high)
    {
        for (int step = 0; high.Value - low.Value > (isWhole ? 1 : tolerance * high.Value); step++)
        {
            double share = low.Margin / (low.Margin - high.Margin) ?? double.NaN;
            share = double.IsFinite(share) && step % 4 != 3
                ? Math.Clamp(share + (step % 2 == 0 ? 0.004 : -0.004), 0.002, 0.998)
                : 0.5;
            double value = double.Lerp(low.Value, high.Value, share);
            value = isWhole ? Math.Clamp(Math.Round(value), low.Value + 1, high.Value - 1) : value;
            double? margin = marginAt(value);
            (low, high) = margin < 0 ? ((value, margin.Value), high) : (low, (value, margin));
        }

        return high.Margin is null ? null : high.Value;
    }
}
