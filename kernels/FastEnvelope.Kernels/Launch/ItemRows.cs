using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>One row, as a thread of a GPU sees it.</summary>
internal readonly struct ItemRows<TBuffer>(in Buffers<TBuffer> buffers, RowWidths widths, int item) : IRows<Lane64>
    where TBuffer : struct, IBuffer
{
    private readonly Buffers<TBuffer> buffers = buffers;

    [MethodImpl(Jit.Inline)]
    public double Table(int index) => buffers.Table.Read(index);

    [MethodImpl(Jit.Inline)]
    public Lane64 Lookup(Lane64 index, int offset) => buffers.Table.Read((int)index.Value + offset);

    public void Lookup(Lane64 index, out Lane64 first, out Lane64 second, out Lane64 third, out Lane64 fourth)
    {
        first = Lookup(index, 0);
        second = Lookup(index, 1);
        third = Lookup(index, 2);
        fourth = Lookup(index, 3);
    }

    public Lane64 Input(int column) => buffers.Input.Read((item * widths.Input) + column);

    public void Input(int column, out Lane64 first, out Lane64 second, out Lane64 third, out Lane64 fourth)
    {
        first = Input(column);
        second = Input(column + 1);
        third = Input(column + 2);
        fourth = Input(column + 3);
    }

    public Lane64 Extra(int column) => buffers.Extra.Read((item * widths.Extra) + column);

    public void Output(int column, Lane64 value) => buffers.Output.Write((item * widths.Output) + column, value.Value);

    public void Output(Lane64 first, Lane64 second, Lane64 third, Lane64 fourth)
    {
        Output(0, first);
        Output(1, second);
        Output(2, third);
        Output(3, fourth);
    }
}

internal static class TableRows
{
    /// <summary>A table with no rows, for the host's own use of a formula's parts.</summary>
    public static ItemRows<ArrayBuffer> Of(double[] table) => new(new() { Table = new(table) }, default, 0);
}
