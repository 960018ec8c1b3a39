namespace Leadweave.App.CommandLine;

/// <summary>A mistake in the command line that the parser cannot see, such as two options that clash.</summary>
internal sealed class UsageException(string message) : Exception(message);
