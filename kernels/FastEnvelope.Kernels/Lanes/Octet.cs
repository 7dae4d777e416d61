using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>Eight sums, as fields because a GPU would keep an array in memory.</summary>
internal struct Octet<T>
    where T : unmanaged, ILane<T>
{
    public T P0;
    public T P1;
    public T P2;
    public T P3;
    public T P4;
    public T P5;
    public T P6;
    public T P7;

    /// <summary>Adds a value times each power of x.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddPowers(T value, T x)
    {
        T square = x * x;
        T odd = value * x;
        P0 += value;
        P1 += odd;
        P2 += value *= square;
        P3 += odd *= square;
        P4 += value *= square;
        P5 += odd *= square;
        P6 += value * square;
        P7 += odd * square;
    }
}
