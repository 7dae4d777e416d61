using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>
/// Independent items of work on the memory of a <see cref="Workspace"/>. It is to double precision and irregular meshes what a
/// <see cref="IStage"/> is to single precision and grids.
/// </summary>
internal interface IPass
{
    /// <summary>Does one item, with no pointers, spans, classes or exceptions.</summary>
    void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>;
}

/// <summary>A workspace's numbers, and its table of offsets and counts.</summary>
internal interface IMemory<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>A vector of neighbouring numbers.</summary>
    T Load(int at);

    void Store(int at, T value);

    double Read(int at);

    void Write(int at, double value);

    /// <summary>An entry of the table.</summary>
    int Whole(int at);

    /// <summary>The sum of a vector's lanes.</summary>
    double Total(T value);
}

/// <summary>Memory of this process.</summary>
internal readonly unsafe struct HostMemory<T>(double* numbers, int* table) : IMemory<T>
    where T : unmanaged, ILane<T>
{
    private readonly double* numbers = numbers;
    private readonly int* table = table;

    [MethodImpl(Jit.Inline)]
    public T Load(int at) => *(T*)(numbers + at);

    [MethodImpl(Jit.Inline)]
    public void Store(int at, T value) => *(T*)(numbers + at) = value;

    [MethodImpl(Jit.Inline)]
    public double Read(int at) => numbers[at];

    [MethodImpl(Jit.Inline)]
    public void Write(int at, double value) => numbers[at] = value;

    [MethodImpl(Jit.Inline)]
    public int Whole(int at) => table[at];

    [MethodImpl(Jit.Inline)]
    public double Total(T value) => T.Count switch
    {
        8 => Vector512.Sum(Unsafe.BitCast<T, Vector512<double>>(value)),
        4 => Vector256.Sum(Unsafe.BitCast<T, Vector256<double>>(value)),
        2 => Vector128.Sum(Unsafe.BitCast<T, Vector128<double>>(value)),
        _ => Unsafe.BitCast<T, double>(value),
    };
}
