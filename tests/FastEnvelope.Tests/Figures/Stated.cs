using System.Globalization;
using System.Text.RegularExpressions;

namespace FastEnvelope.Tests.Figures;

/// <summary>
/// Holds the figures in the docs and in the product's notes to what is measured. Under <c>benchmarks/accuracy</c> it rewrites
/// them instead. A figure keeps the number of decimals that it has in the text.
/// </summary>
internal static partial class Stated
{
    private static readonly Lock Files = new();
    private static readonly string? Mode = Environment.GetEnvironmentVariable("FASTENVELOPE_FIGURES");

    /// <summary>Skips a measurement that takes about a minute, except in CI and under <c>benchmarks/accuracy</c>.</summary>
    public static void Slow() => Assert.SkipWhen(
        Mode is null && Environment.GetEnvironmentVariable("CI") is null, "Runs in CI, and under benchmarks/accuracy.");

    /// <summary>Skips a measurement that is too long even for CI.</summary>
    public static void VerySlow() => Assert.SkipWhen(Mode is null, "Runs under benchmarks/accuracy.");

    /// <summary>In the passage, # stands for a figure that is rounded to the nearest, ^ for one rounded up, and _ down.</summary>
    public static void In(string file, string passage, params double[] measured)
    {
        string[] marks = [.. Mark().Matches(passage).Select(mark => mark.Value)];
        Assert.Equal(marks.Length, measured.Length);
        Regex pattern = new(string.Join(
            @"(-?\d+(?:\.\d+)?)", Mark().Split(passage)
                .Select(text => Regex.Escape(text).Replace(@"\ ", @"\s+", StringComparison.Ordinal))));
        lock (Files)
        {
            string text = Repository.Read(file);
            MatchCollection found = pattern.Matches(text);
            Assert.True(found.Count == 1, $"{file} has '{passage}' {found.Count} times.");
            foreach ((int at, Group figure) in found[0].Groups.Values.Skip(1).Index().Reverse())
            {
                int decimals = figure.Value.Split('.') is [_, string fraction] ? fraction.Length : 0;
                (double stated, double unit) =
                    (double.Parse(figure.Value, CultureInfo.InvariantCulture), Math.Pow(10, -decimals));
                Assert.True(double.IsFinite(measured[at]), $"{file}: figure {at + 1} of '{passage}' is {measured[at]}.");
                double steps = measured[at] / unit;
                double due = unit * marks[at] switch
                {
                    "^" => Math.Ceiling(steps - 1e-9),
                    "_" => Math.Floor(steps + 1e-9),
                    _ =>
                    Math.Round(steps)
                };
                text = text.Remove(figure.Index, figure.Length)
                    .Insert(figure.Index, (due + 0).ToString($"F{decimals}", CultureInfo.InvariantCulture));

                // Another processor may round an iteration differently, which can tip the last digit. A limit must still hold.
                (double below, double above) = marks[at] switch { "^" => (2.0, 1e-6), "_" => (1e-6, 2.0), _ => (1.0, 1.0) };
                Assert.True(
                    Mode == "write" || (measured[at] >= stated - (below * unit) && measured[at] <= stated + (above * unit)),
                    $"{file} states {stated} as figure {at + 1} of '{passage}', but it is {measured[at]}. Run "
                        + $"benchmarks/accuracy.");
            }

            if (Mode == "write")
            {
                File.WriteAllText(Repository.PathOf(file), text);
            }
        }
    }

    /// <summary>A table's row, or the end of one, with the same form of cell for each figure.</summary>
    public static void Row(string file, string start, string cell, params IEnumerable<double> measured)
    {
        double[] figures = [.. measured];
        In(file, start + string.Concat(Enumerable.Repeat($" {cell} |", figures.Length)), figures);
    }

    /// <summary>How far one number lies above another, in per cent.</summary>
    public static double Excess(double value, double over) => 100 * ((value / over) - 1);

    [GeneratedRegex(@"(?<![\w`])[#^_](?!\w)")]
    private static partial Regex Mark();
}
