using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>Where the fields of one span of a pile lie. Moments are taken about the head.</summary>
internal static class PileSpan
{
    public const int Top = 0;
    public const int Length = 1;

    /// <summary>1 if a centre of rotation in the span is a hinge, so that only the soil above it resists; else 2.</summary>
    public const int Sides = 2;

    /// <summary>The ratios of rotation to lateral speed beyond which the top yields.</summary>
    public const int LowTurn = 3;
    public const int HighTurn = 4;

    /// <summary>The span's share of the force at the head, in each of the four cases below.</summary>
    public const int Shears = 5;
    public const int Moments = 9;
    public const int Width = 13;

    public const int WhenLow = 0;
    public const int WhenHigh = 1;
    public const int WhenCentred = 2;
    public const int WhenWhole = 3;
}

internal interface ISpans<T, TRows>
    where T : unmanaged, ILane<T>
    where TRows : struct, IRows<T>
{
    T Read(in TRows rows, int field);
}

/// <summary>Spans that all lanes share.</summary>
internal readonly struct Shared<T, TRows>(int start) : ISpans<T, TRows>
    where T : unmanaged, ILane<T>
    where TRows : struct, IRows<T>
{
    [MethodImpl(Jit.Inline)]
    public T Read(in TRows rows, int field) => rows.Table(start + field);
}

/// <summary>Spans that start at a different place for each lane.</summary>
internal readonly struct PerLane<T, TRows>(T start) : ISpans<T, TRows>
    where T : unmanaged, ILane<T>
    where TRows : struct, IRows<T>
{
    [MethodImpl(Jit.Inline)]
    public T Read(in TRows rows, int field) => rows.Lookup(start, field);
}
