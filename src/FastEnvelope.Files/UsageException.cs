namespace FastEnvelope.Files;

/// <summary>Something that the user can put right. Its message names the place, and is shown as it is.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Whether the input is sound, but holds a load case that can never pass because part of it is not used.</summary>
    public bool IsUnusedInput { get; init; }
}
