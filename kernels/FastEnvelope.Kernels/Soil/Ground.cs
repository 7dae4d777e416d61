using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Soil;

/// <summary>A layer whose strength is <paramref name="Value"/> at its top, and linear below.</summary>
internal readonly record struct Stratum(double Top, double Bottom, double Value, double Gradient)
{
    /// <summary>Its value within the layer, where only rounding could take it below zero.</summary>
    public double At(double depth) => At<Lane64>(depth).Value;

    /// <summary>The value of its line at any depth. Beyond the layer this may be negative.</summary>
    public double Extended(double depth) => Value + (Gradient * (depth - Top));

    /// <summary>
    /// A line that is nowhere above this one within the layer, and is not negative from one depth to another. If this one is, it
    /// is turned about its weaker end until half of that end's value is left.
    /// </summary>
    public Stratum NotNegativeOver(double from, double to)
    {
        (double weakEnd, double beyond) = Gradient > 0 ? (Top, from) : (Bottom, to);
        if (Extended(beyond) >= 0 || (beyond >= Top && beyond <= Bottom))
        {
            return this;
        }

        double least = At(weakEnd), slope = least / 2 / (weakEnd - beyond);
        return this with { Value = least + (slope * (Top - weakEnd)), Gradient = slope };
    }

    [MethodImpl(Jit.Inline)]
    public T At<T>(T depth)
        where T : unmanaged, ILane<T> => T.Max(T.Linear(depth - Top, Value, Gradient), 0);
}

/// <summary>The clay under a strip of unit width, and their interface. All below the last stratum is rigid.</summary>
internal sealed record Ground(Stratum[] Strata, double Adhesion, bool Tension)
{
    public double Bottom => Strata[^1].Bottom;

    /// <summary>The shear strength of the interface.</summary>
    public double Grip => Adhesion * Strata[0].Value;

    /// <summary>The integral of s · su along a straight line, as s runs from 0 at one depth to 1 at another.</summary>
    [MethodImpl(Jit.Stage)]
    public T Towards<T>(T from, T to)
        where T : unmanaged, ILane<T>
    {
        T upper = T.Min(from, to);
        T lower = T.Max(from, to);
        T slopes = lower > upper;
        T inverse = 1 / T.Select(slopes, to - from, 1);
        T sum = 0;
        T weakest = double.MaxValue;
        for (int i = 0; i < Strata.Length && T.Any(lower >= Strata[i].Top); i++)
        {
            ref Stratum layer = ref Strata[i];
            T top = T.Max(layer.Top, upper);
            T bottom = T.Min(layer.Bottom, lower);
            T first = (top - from) * inverse;
            T last = (bottom - from) * inverse;
            T ends = T.MulAdd(layer.At(top), first + first + last, layer.At(bottom) * (first + last + last));
            sum += T.Keep(top < bottom, T.Abs(last - first) * ends);

            // Slip along a boundary takes its weaker side.
            weakest = T.Select(top <= bottom, T.Min(weakest, layer.At(top)), weakest);
        }

        return T.Select(slopes, sum * (1.0 / 6), weakest * 0.5);
    }

    /// <summary>The mean strength of a triangle whose corners lie at these depths.</summary>
    [MethodImpl(Jit.Stage)]
    public T MeanOver<T>(T a, T b, T c)
        where T : unmanaged, ILane<T>
    {
        T top = T.Min(a, T.Min(b, c));
        T bottom = T.Max(a, T.Max(b, c));
        T middle = T.Max(T.Min(a, b), T.Min(T.Max(a, b), c));
        T share = (middle - top) / T.Max(bottom - top, 1e-300);
        return 2 * T.MulAdd(share, Towards(top, middle), (1 - share) * Towards(bottom, middle));
    }

    public double MeanOver(double a, double b, double c) => MeanOver<Lane64>(a, b, c).Value;

    public double MeanAlong(double from, double to) => (Towards<Lane64>(from, to) + Towards<Lane64>(to, from)).Value;

    public double GradientAt(double depth) => Array.FindLast(Strata, layer => layer.Top <= depth).Gradient;

    /// <summary>The boundaries above a depth at which the strength steps or bends the most, the sharpest first.</summary>
    public IEnumerable<double> Boundaries(double depth) =>
        from pair in Strata.Zip(Strata.Skip(1))
        let at = pair.Second.Top
        let above = pair.First.At(at)
        let bend = Math.Abs(pair.Second.Gradient - pair.First.Gradient) * Math.Min(pair.Second.Bottom - at, at - pair.First.Top)
        let change = (Math.Abs(pair.Second.Value - above) + (bend / 4)) / Math.Min(above, pair.Second.Value)
        where at < depth && change > 0.1
        orderby change descending
        select at;
}
