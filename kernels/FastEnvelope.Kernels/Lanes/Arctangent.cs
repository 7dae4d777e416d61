using System.Runtime.CompilerServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// The angle of a point (x, y), which is 0 at the origin. It is kept as a head and a small tail, from which
/// angle − sin(angle) also follows without cancellation. The polynomial is a Chebyshev fit up to tan 22.5°.
/// </summary>
internal struct Arctangent<T>
    where T : unmanaged, ILane<T>
{
    private const double TanOfSixteenthTurn = 0.41421356237309503;

    private T head;
    private T tail;

    // Where this is clear the angle is under 22.5°, and the head is its tangent.
    private T turned;

    /// <summary>Range: coordinates that are 0, or from 1e-150 to 1e150 in size. Error: 3 ULP.</summary>
    public readonly T Angle
    {
        [MethodImpl(Jit.Inline)]
        get => head + tail;
    }

    /// <summary>For y ≥ 0 and x > 0: an angle from 0 to π/2.</summary>
    [MethodImpl(Jit.Inline)]
    public static Arctangent<T> Acute(T y, T x)
    {
        var result = Reduced(y, x);
        result.Finish();
        return result;
    }

    /// <summary>The first half of <see cref="Acute"/>, which is the division. <see cref="Finish"/> must follow.</summary>
    [MethodImpl(Jit.Inline)]
    public static Arctangent<T> Reduced(T y, T x)
    {
        // Turning back by 45° or 90° before dividing keeps the tangent small, with a single division.
        Arctangent<T> result;
        result.turned = y > x * TanOfSixteenthTurn;
        T shallow = x > y * TanOfSixteenthTurn;
        T t = (T.Keep(shallow, y) - T.Keep(result.turned, x)) / (T.Keep(shallow, x) + T.Keep(result.turned, y));
        result.head = T.Select(shallow, T.Keep(result.turned, Math.PI / 4), Math.PI / 2) + t;
        result.tail = t;
        return result;
    }

    /// <summary>The second half of <see cref="Acute"/>, which is the polynomial.</summary>
    [MethodImpl(Jit.Inline)]
    public void Finish()
    {
        // Two chains of Horner's rule, for half the latency of one.
        T t = tail;
        T s = t * t;
        T s2 = s * s;
        T even = T.MulAdd(T.Linear(s2, -0.050854078345894844, -0.019175404711104935), s2, -0.06664510525508936);
        T odd = T.MulAdd(T.Linear(s2, 0.05858140904866328, 0.03923044778479309), s2, 0.07692183125376892);
        even = T.MulAdd(T.MulAdd(even, s2, -0.0909090457530649), s2, -0.14285714284665682);
        odd = T.MulAdd(T.MulAdd(odd, s2, 0.11111111015187018), s2, 0.19999999999995516);
        tail = t * s * T.MulAdd(odd, s, T.MulAdd(even, s2, -0.3333333333333333));
    }

    /// <summary>For y ≥ 0 and any x: an angle from 0 to π.</summary>
    [MethodImpl(Jit.Inline)]
    public static Arctangent<T> Of(T y, T x)
    {
        Arctangent<T> result = Acute(y, T.Max(T.Abs(x), 1e-300));
        T obtuse = x < 0;
        result.head = T.Select(obtuse, Math.PI - result.head, result.head);
        result.tail = T.Select(obtuse, -result.tail, result.tail);
        result.turned |= obtuse;
        return result;
    }

    /// <summary>
    /// The angle less its sine, given the sine and 1 − cosine. Range: angles from 1e-100. Error: 200 ULP, reached just
    /// above 22.5°, where the subtraction is direct; 20 ULP below that.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly T SineDeficit(T sine, T versine) => T.Select(turned, head - sine, head * versine) + tail;
}
