using System.Numerics;

namespace FastEnvelope.Tests.Oracles;

/// <summary>A fixed-point number with enough bits to measure a double's error in fractions of its last place.</summary>
internal readonly record struct Precise(BigInteger Scaled)
{
    private const int Bits = 1280;

    public static implicit operator Precise(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return new(new BigInteger(Math.ScaleB(value, -exponent)) << (Bits + exponent));
    }

    public static Precise operator +(Precise a, Precise b) => new(a.Scaled + b.Scaled);

    public static Precise operator -(Precise a, Precise b) => new(a.Scaled - b.Scaled);

    public static Precise operator *(Precise a, Precise b) => new((a.Scaled * b.Scaled) >> Bits);

    public static Precise operator /(Precise a, Precise b) => new((a.Scaled << Bits) / b.Scaled);

    public static Precise Sin(Precise x) => Series(x, 0 - (x * x), n => 2 * n * ((2 * n) + 1));

    public static Precise Cos(Precise x) => Series(1, 0 - (x * x), n => 2 * n * ((2 * n) - 1));

    public static Precise Exp(double x)
    {
        Precise result = Series(1, x / 1024, n => n);
        for (int i = 0; i < 10; i++)
        {
            result *= result;
        }

        return result;
    }

    /// <summary>One step of Newton's method cubes the error of the library's own answer.</summary>
    public static Precise Atan2(double y, double x)
    {
        Precise guess = Math.Atan2(y, x);
        (Precise sin, Precise cos) = (Sin(guess), Cos(guess));
        return guess + (((y * cos) - (x * sin)) / ((x * cos) + (y * sin)));
    }

    /// <summary>Likewise, by Halley's method.</summary>
    public static Precise Log(Precise x)
    {
        double guess = Math.Log(x.ToDouble());
        return guess + (2 * (x - Exp(guess)) / (x + Exp(guess)));
    }

    public double ToDouble()
    {
        int dropped = Math.Max((int)Scaled.GetBitLength() - 100, 0);
        return Math.ScaleB((double)(Scaled >> dropped), dropped - Bits);
    }

    /// <summary>How many units in the last place a double lies from this.</summary>
    public double UlpsTo(double actual)
    {
        double size = Math.Abs(ToDouble());
        return double.IsFinite(actual) ? Math.Abs(((actual - this) / (Math.BitIncrement(size) - size)).ToDouble()) : double.NaN;
    }

    private static Precise Series(Precise first, Precise ratio, Func<int, int> divisor)
    {
        Precise sum = first;
        Precise term = first;
        for (int n = 1; n <= 26; n++)
        {
            term = new((term * ratio).Scaled / divisor(n));
            sum += term;
        }

        return sum;
    }
}
