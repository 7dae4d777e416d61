using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Algebra;

/// <summary>
/// The product of two matrices in a machine's memory, or of each pair in two stacks of them. An item is a tile of four rows and
/// two vectors of columns. A table may say between which terms a tile's sum is not zero, so a banded matrix costs little.
/// </summary>
internal struct ProductStage : IStage
{
    public const int TileRows = 4;

    public int Output, OutputRow, OutputLayer;
    public int Left, LeftRow, LeftLayer;
    public int Right, RightRow, RightLayer;
    public int Height, Width, Layers;

    /// <summary>
    /// The right matrix's step for two whole vectors of columns. A constant one keeps each such panel unbroken.
    /// </summary>
    public int RightPanel;

    /// <summary>
    /// The table of each tile's first term and its count of terms, and its steps for a row of tiles and a vector.
    /// </summary>
    public int Band, BandRow, BandColumn;

    /// <summary>1 to add to the output, and 0 to replace it.</summary>
    public int Adds;

    public static int Vectors => 2;

    public readonly int Rows => Layers * Tiles;

    public readonly int Columns => Width;

    private readonly int Tiles => (int)((uint)(Height + TileRows - 1) / TileRows);

    [MethodImpl(Jit.Inline)]
    public readonly void Run<T, TCursor>(TCursor memory, int row, int column)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor>
    {
        int layer = Layers > 1 ? row / Tiles : 0;
        int tile = row - (layer * Tiles);
        int panel = (int)((uint)column / (2 * (uint)TCursor.Padding));
        TCursor band = memory.At(Band + (tile * BandRow) + (panel * BandColumn));
        int first = band.Whole(0), count = band.Whole(1);

        // A tile that overhangs the edge does the last row or column again.
        int top = tile * TileRows, last = Height - 1 - top;
        int second = Math.Min(1, last), third = Math.Min(2, last), fourth = Math.Min(3, last);
        int beside = column + T.Count < Width ? T.Count : 0;
        TCursor a = memory.At(Left + (layer * LeftLayer) + (top * LeftRow) + first);
        TCursor b = a.At(second * LeftRow), c = a.At(third * LeftRow), d = a.At(fourth * LeftRow);
        TCursor right = memory.At(Right + (layer * RightLayer) + (first * RightRow) + (panel * RightPanel)
            + (column - (panel * 2 * TCursor.Padding)));
        T a0 = 0, a1 = 0, b0 = 0, b1 = 0, c0 = 0, c1 = 0, d0 = 0, d1 = 0;
        for (int term = 0; term < count; term++)
        {
            T r0 = right.Load(0), r1 = right.Load(beside);
            Step(a.Spread(term), r0, r1, ref a0, ref a1);
            Step(b.Spread(term), r0, r1, ref b0, ref b1);
            Step(c.Spread(term), r0, r1, ref c0, ref c1);
            Step(d.Spread(term), r0, r1, ref d0, ref d1);
            right = right.At(RightRow);
        }

        a = memory.At(Output + (layer * OutputLayer) + (top * OutputRow) + column);
        b = a.At(second * OutputRow);
        c = a.At(third * OutputRow);
        d = a.At(fourth * OutputRow);
        if (Adds != 0)
        {
            Add(a, beside, ref a0, ref a1);
            Add(b, beside, ref b0, ref b1);
            Add(c, beside, ref c0, ref c1);
            Add(d, beside, ref d0, ref d1);
        }

        Store(a, beside, a0, a1);
        Store(b, beside, b0, b1);
        Store(c, beside, c0, c1);
        Store(d, beside, d0, d1);
    }

    [MethodImpl(Jit.Inline)]
    private static void Step<T>(T factor, T first, T second, ref T firstSum, ref T secondSum)
        where T : unmanaged, ISingles<T>
    {
        firstSum = T.MulAdd(factor, first, firstSum);
        secondSum = T.MulAdd(factor, second, secondSum);
    }

    [MethodImpl(Jit.Inline)]
    private static void Add<T, TCursor>(TCursor place, int beside, ref T first, ref T second)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor>
    {
        first += place.Load(0);
        second += place.Load(beside);
    }

    [MethodImpl(Jit.Inline)]
    private static void Store<T, TCursor>(TCursor place, int beside, T first, T second)
        where T : unmanaged, ISingles<T>
        where TCursor : struct, ICursor<T, TCursor>
    {
        place.Store(0, first);
        place.Store(beside, second);
    }
}
