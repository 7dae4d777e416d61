using System.Text;

namespace FastEnvelope.Files;

/// <summary>What must be known of any table before its header can be found and its numbers read.</summary>
internal abstract record TableLayout
{
    public abstract Wording Wording { get; }

    public char? DecimalMark { get; init; }

    public string? Sheet { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>The problem's units, to which the columns are converted.</summary>
    public UnitSystem? Units { get; init; }

    /// <summary>Whether a cell is the heading of a column that is wanted.</summary>
    public abstract bool NamesColumn(string heading);

    /// <summary>The mark that "point" or "comma" stands for, or null for any other text.</summary>
    public static char? MarkNamed(string? name) => name switch
    {
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => null,
    };

    /// <param name="name">The name of a code page.</param>
    /// <param name="option">The option that gave it, for a message.</param>
    public static Encoding EncodingNamed(string name, string option)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UsageException(
                $"{option}: '{name}' is unknown; it must be a name such as windows-1251 or shift_jis.", error);
        }
    }
}
