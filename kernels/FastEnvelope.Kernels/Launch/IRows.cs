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
}
