using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace FastEnvelope;

/// <summary>Checks on arguments. Each fails on NaN.</summary>
internal static class Require
{
    // Wide enough for any system of units, and narrow enough that su·B² and its inverse are ordinary doubles.
    private const double Least = 1e-30;
    private const double Greatest = 1e30;

    public static bool IsPositive(double value) => value is >= Least and <= Greatest;

    public static double Positive(double value, string field) => IsPositive(value)
        ? value
        : throw new InvalidInputException(field, $"must be a positive number, from 1e-30 to 1e30, but is {value}.");

    public static double ZeroOrPositive(double value, string field) => value is 0 or (>= Least and <= Greatest)
        ? Math.Abs(value)
        : throw new InvalidInputException(field, $"must be 0 or a positive number, from 1e-30 to 1e30, but is {value}.");

    public static double Number(double value, string field) => Math.Abs(value) <= Greatest
        ? value
        : throw new InvalidInputException(field, $"must be a number from -1e30 to 1e30, but is {value}.");

    public static double ZeroOrSized(double value, string field) => Math.Abs(value) is 0 or (>= 1e-60 and <= Greatest)
        ? value
        : throw new InvalidInputException(
            field, $"must hold numbers that are 0, or from 1e-60 to 1e30 in size, but has {value}.");

    public static double Between(double value, double least, double greatest, string field) => value >= least && value <= greatest
        ? value
        : throw new InvalidInputException(field, $"must be from {least} to {greatest}, but is {value}.");

    public static T NotNull<T>(T? value, string field)
        where T : class => value ?? throw new ArgumentNullException(field);

    /// <summary>In degrees. A tiny angle is refused, because terms in it would cancel.</summary>
    public static double FrictionAngle(double value, string field) => value is 0 or (>= 0.01 and <= 50)
        ? Math.Abs(value)
        : throw new InvalidInputException(field, $"must be 0, or from 0.01 to 50 degrees, but is {value}.");

    public static TEnum Defined<TEnum>(TEnum value, string field)
        where TEnum : struct, Enum => Enum.IsDefined(value)
            ? value
            : throw new InvalidInputException(
                field, $"must be one of {string.Join(", ", Enum.GetNames<TEnum>())}, but is {value}.");

    /// <summary>A copy of a list, of a length in range, that its owner cannot change.</summary>
    public static IReadOnlyList<T> Items<T>(IEnumerable<T> items, int least, int greatest, string field)
    {
        ArgumentNullException.ThrowIfNull(items, field);
        T[] copy = [.. items.Take(greatest + 1)];
        return copy.Length >= least && copy.Length <= greatest
            ? Array.AsReadOnly(copy)
            : throw new InvalidInputException(
                field, $"must list from {least} to {greatest} items, but has {(copy.Length > greatest ? "more" : copy.Length)}.");
    }

    public static int Count(int value, int least, int greatest, string field) => value >= least && value <= greatest
        ? value
        : throw new InvalidInputException(field, $"must be from {least} to {greatest}, but is {value}.");

    public static void Length(int length, int expected, string field)
    {
        if (length != expected)
        {
            throw new InvalidInputException(field, $"must have {expected} elements, but has {length}.");
        }
    }

    public static void Finite(Load load, string field)
    {
        for (Axis axis = Axis.V; axis <= Axis.M; axis++)
        {
            if (!double.IsFinite(load[axis]))
            {
                throw new InvalidInputException($"{field}.{axis}", $"must be a finite number, but is {load[axis]}.");
            }
        }
    }

    public static void Finite(ReadOnlySpan<Load> loads, string field)
    {
        if (loads.IsEmpty || TensorPrimitives.IsFiniteAll(MemoryMarshal.Cast<Load, double>(loads)))
        {
            return;
        }

        int row = 0;
        while (double.IsFinite(loads[row].V) && double.IsFinite(loads[row].H) && double.IsFinite(loads[row].M))
        {
            row++;
        }

        Finite(loads[row], $"{field}[{row}]");
    }

    /// <summary>Small enough that their work on any admissible candidate is finite.</summary>
    public static void Moderate(ReadOnlySpan<Load> loads, string field)
    {
        if (!loads.IsEmpty && TensorPrimitives.MaxMagnitude(MemoryMarshal.Cast<Load, double>(loads)) is var most
            && !(Math.Abs(most) <= 1e100))
        {
            throw new InvalidInputException(field, $"must have no component over 1e100 in size, but has {most}.");
        }
    }

    public static void Apart(ReadOnlySpan<double> output, ReadOnlySpan<double> input, string field)
    {
        if (output.Overlaps(input))
        {
            throw new InvalidInputException(field, $"must not share memory with the input.");
        }
    }
}
