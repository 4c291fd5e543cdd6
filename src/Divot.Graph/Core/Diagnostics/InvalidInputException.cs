namespace Divot.Graph;

/// <summary>
/// The one exception that reports bad input: a table, file, graph, option or piece of knowledge that
/// cannot be used. Its message names the cause and is fit to show to a user.
/// </summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">What is wrong, and where.</param>
    /// <param name="innerException">The fault behind it, if any.</param>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
