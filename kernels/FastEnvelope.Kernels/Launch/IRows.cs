using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>A formula's view of memory: the table that all items share, and the columns of the rows in its lanes.</summary>
internal interface IRows<T>
    where T : unmanaged, ILane<T>
{
    double Table(int index);

    /// <summary>The table at <paramref name="offset"/> past each lane's own index, which is a whole number.</summary>
    T Lookup(T index, int offset);

    /// <summary>Four entries from each lane's own index on.</summary>
    void Lookup(T index, out T first, out T second, out T third, out T fourth);

    T Input(int column);

    /// <summary>Four columns at once.</summary>
    void Input(int column, out T first, out T second, out T third, out T fourth);

    T Extra(int column);

    void Output(int column, T value);

    /// <summary>Writes a whole row of four.</summary>
    void Output(T first, T second, T third, T fourth);

    /// <summary>Runs another kernel, whose table lies within this one, on three numbers in each lane.</summary>
    void RunNested<TKernel>(in TKernel kernel, int tableAt, T first, T second, T third, out T x, out T y, out T z)
        where TKernel : unmanaged, INestedKernel;
}

/// <summary>A kernel that a formula can call, from three numbers to three.</summary>
internal interface INestedKernel : ILaneKernel
{
    /// <summary>Where in a row of the output the three results start.</summary>
    int ResultsAt { get; }

    void RunNested<TBuffer>(in TBuffer table, double first, double second, double third, out double x, out double y, out double z)
        where TBuffer : struct, IBuffer;
}
