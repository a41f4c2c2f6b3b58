namespace Quintum;

/// <summary>A fault that the user can mend. The message names the place, the cause and what to do next.</summary>
public abstract class QuintumException : Exception
{
    private protected QuintumException(string message, Exception? cause)
        : base(message, cause) { }
}

/// <summary>The data cannot be read, or cannot support the estimate. The command line exits with 1.</summary>
/// <param name="message">What is wrong, where, and what to do.</param>
/// <param name="cause">The fault underneath, if any.</param>
public sealed class BadDataException(string message, Exception? cause = null) : QuintumException(message, cause);

/// <summary>An option is impossible or names something that does not exist. The command line exits with 2.</summary>
/// <param name="message">What is wrong and what to do.</param>
public sealed class BadCallException(string message) : QuintumException(message, null);
