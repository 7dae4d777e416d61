using System.CommandLine;
using System.Text.Json;

namespace FastEnvelope.Cli.Commands;

/// <summary>Options that hold numbers. They are parsed here, and not in the user's locale.</summary>
internal static class NumberOptions
{
    public static Option<string> AddOption(
        this Command command, string name, string value, string description, bool required = false)
    {
        Option<string> option = new(name) { Description = description, HelpName = value, Required = required };
        command.Add(option);
        return option;
    }

    public static double? Number(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        string text when NumberText.TryParse(text, out double value) && Math.Abs(value) <= 1e30 => value,
        string text => throw new UsageException($"{option.Name}: must be a finite number with a decimal point, but is '{text}'."),
    };

    /// <summary>Numbers between commas, or none at all if one of them is not a finite number.</summary>
    public static double[]? Numbers(this ParseResult parsed, Option<string> option) => parsed.GetValue(option)?.Split(',')
        .Select(text => NumberText.TryParse(text, out double value) ? value : double.NaN).ToArray() is var all
        && all?.Any(double.IsNaN) == true ? [] : all;

    public static double? Positive(this ParseResult parsed, Option<string> option) =>
        parsed.Number(option) is var value && !(value <= 0)
        ? value
        : throw new UsageException($"{option.Name}: must be a positive number, but is {value}.");

    public static int? WholeNumber(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        string text when NumberText.TryParse(text, out double value) && value == (int)value => (int)value,
        string text => throw new UsageException($"{option.Name}: must be a whole number below 2 billion, but is '{text}'."),
    };

    public static int Count(this ParseResult parsed, Option<string> option, int usual, int least, int greatest) =>
        (parsed.WholeNumber(option) ?? usual) is var count && count >= least && count <= greatest
            ? count
            : throw new UsageException($"{option.Name}: must be from {least} to {greatest}, but is {count}.");

    /// <summary>Runs a call whose arguments are options of the same names.</summary>
    public static T Check<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (InvalidInputException error)
        {
            throw new UsageException($"--{JsonNamingPolicy.KebabCaseLower.ConvertName(error.Field)}: {error.Reason}", error);
        }
    }
}
