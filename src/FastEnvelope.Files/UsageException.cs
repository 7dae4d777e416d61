namespace FastEnvelope.Files;

/// <summary>Something that the user can put right. Its message names the place, and is shown as it is.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause);
