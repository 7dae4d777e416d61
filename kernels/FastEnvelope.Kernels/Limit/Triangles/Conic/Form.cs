using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A constant plus a multiple of each unknown of one block. A formula that is written for any linear type gives a cone's rows
/// with this, and a field's values with doubles.
/// </summary>
internal readonly struct Form
    : IAdditionOperators<Form, Form, Form>, ISubtractionOperators<Form, Form, Form>, IMultiplyOperators<Form, double, Form>
{
    /// <summary>The constant is in slot 0, and the unknowns in the others.</summary>
    public const int Slots = 16;

    private static readonly Form[] Units = [.. Enumerable.Range(0, Slots).Select(slot =>
        Enumerable.Range(0, Slots).Select(at => at == slot ? 1.0 : 0).ToArray())
        .Select(values => new Form(Vector512.Create(values), Vector512.Create(values, Slots / 2)))];

    private readonly Vector512<double> low;
    private readonly Vector512<double> high;

    [MethodImpl(Jit.Inline)]
    private Form(Vector512<double> low, Vector512<double> high) => (this.low, this.high) = (low, high);

    public static Form One => Units[0];

    /// <summary>A bit for each slot that it uses.</summary>
    public int Used => (int)~(Vector512.Equals(low, default).ExtractMostSignificantBits()
        | (Vector512.Equals(high, default).ExtractMostSignificantBits() << (Slots / 2))) & ((1 << Slots) - 1);

    public double this[int slot]
    {
        [MethodImpl(Jit.Inline)]
        get => Unsafe.Add(ref Unsafe.As<Form, double>(ref Unsafe.AsRef(in this)), slot);
    }

    public static Form Of(int slot) => Units[slot];

    [MethodImpl(Jit.Inline)]
    public static Form operator +(Form left, Form right) => new(left.low + right.low, left.high + right.high);

    [MethodImpl(Jit.Inline)]
    public static Form operator -(Form left, Form right) => new(left.low - right.low, left.high - right.high);

    [MethodImpl(Jit.Inline)]
    public static Form operator *(Form form, double factor) => new(form.low * factor, form.high * factor);
}

/// <summary>
/// Gives the unknowns of a <see cref="ConeProgram"/>: as forms while it is built, and as numbers once it is solved.
/// </summary>
internal interface IUnknowns<TValue>
{
    TValue One { get; }

    TValue this[int unknown] { get; }
}

/// <summary>What a search found.</summary>
/// <param name="values">The shared unknowns.</param>
/// <param name="prices">For each block, what the cost would gain if all of its limits were doubled, to first order.</param>
internal sealed class Solution(double[] values, double[] prices) : IUnknowns<double>
{
    public double[] Prices => prices;

    public double One => 1;

    public double this[int unknown] => values[unknown];
}
