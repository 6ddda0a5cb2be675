namespace SppModels;

/// <summary>An instance, a file or an option cannot be used. The message is one line that names the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message) { }
}
