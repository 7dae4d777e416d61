namespace FastEnvelope;

/// <summary>Input that cannot be used. The message names the field and says what is allowed.</summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(string field, FormattableString reason)
        : this(field, FormattableString.Invariant(reason), null)
    {
    }

    private InvalidInputException(string field, string reason, Exception? cause)
        : base(reason, field, cause)
    {
        Field = field;
        Reason = reason;
    }

    /// <summary>The argument or field at fault, such as <c>soil.su0</c> or <c>loads[3].H</c>.</summary>
    public string Field { get; }

    /// <summary>What is wrong with it, and what is allowed.</summary>
    public string Reason { get; }

    /// <inheritdoc/>
    public override string Message => $"{Field}: {Reason}";

    /// <summary>Runs a step, and puts a parent before the field of any error.</summary>
    internal static T Within<T>(string parent, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InvalidInputException error)
        {
            throw error.Within(parent);
        }
    }

    private InvalidInputException Within(string parent) => new($"{parent}.{Field}", Reason, this);
}
