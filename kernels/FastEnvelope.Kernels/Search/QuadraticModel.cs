using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>The gain from a step (x, y): SlopeX·x + SlopeY·y − (BendX·x² + BendY·y²)/2 + Twist·x·y.</summary>
internal struct QuadraticModel<T>
    where T : unmanaged, ILane<T>
{
    // Dividing a slope by this sends a step to its bound where the model has no peak.
    private const double LeastBend = 1e-100;

    public T SlopeX;
    public T SlopeY;
    public T BendX;
    public T BendY;
    public T Twist;

    /// <summary>The best step within a rectangle round the origin. The model need not be concave.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Maximise(in Rectangle<T> bounds, out Step<T> step)
    {
        T determinant = (BendX * BendY) - (Twist * Twist);
        T inverse = 1 / T.Max(determinant, LeastBend);
        T x = T.MulAdd(BendY, SlopeX, Twist * SlopeY) * inverse;
        T y = T.MulAdd(BendX, SlopeY, Twist * SlopeX) * inverse;
        T inside = (determinant > LeastBend) & (BendX > 0)
            & (x >= bounds.LowX) & (x <= bounds.HighX) & (y >= bounds.LowY) & (y <= bounds.HighY);
        step = default;
        if (T.Any(~inside))
        {
            MaximiseOnEdges(bounds, ref step);
        }

        step.X = T.Select(inside, x, step.X);
        step.Y = T.Select(inside, y, step.Y);
        step.Gain = T.Select(inside, T.MulAdd(SlopeX, x, SlopeY * y) * 0.5, step.Gain);
    }

    [MethodImpl(Jit.Stage)]
    private readonly void MaximiseOnEdges(in Rectangle<T> bounds, ref Step<T> step)
    {
        T giveX = 1 / T.Max(BendX, LeastBend);
        T giveY = 1 / T.Max(BendY, LeastBend);
        for (int side = 0; side < 2; side++)
        {
            T x = side == 0 ? bounds.LowX : bounds.HighX;
            T y = side == 0 ? bounds.LowY : bounds.HighY;
            Consider(x, LaneMath.Clamp(T.MulAdd(Twist, x, SlopeY) * giveY, bounds.LowY, bounds.HighY), ref step);
            Consider(LaneMath.Clamp(T.MulAdd(Twist, y, SlopeX) * giveX, bounds.LowX, bounds.HighX), y, ref step);
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly void Consider(T x, T y, ref Step<T> best)
    {
        T gain = T.MulAdd(x, T.MulAdd(Twist, y, T.MulAdd(BendX * x, -0.5, SlopeX)), y * T.MulAdd(BendY * y, -0.5, SlopeY));
        T better = gain > best.Gain;
        best.X = T.Select(better, x, best.X);
        best.Y = T.Select(better, y, best.Y);
        best.Gain = T.Select(better, gain, best.Gain);
    }
}

internal struct Rectangle<T>
{
    public T LowX;
    public T HighX;
    public T LowY;
    public T HighY;
}

internal struct Step<T>
{
    public T X;
    public T Y;
    public T Gain;
}
