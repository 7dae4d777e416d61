namespace FastEnvelope.Cli;

/// <summary>Something that the user can put right. The message is shown as it is, and the exit code is 2.</summary>
internal sealed class UsageException(string message, Exception? cause = null) : Exception(message, cause);
