namespace Leadweave.Core;

/// <summary>A failure that the user can act on. Anything else that is thrown is a defect of the product.</summary>
/// <param name="cause">What went wrong, as a sentence.</param>
/// <param name="remedy">What to do about it, as a sentence.</param>
public class LeadweaveException(string cause, string remedy, Exception? innerException = null)
    : Exception($"{cause} {remedy}", innerException)
{
    public string Cause { get; } = cause;

    public string Remedy { get; } = remedy;
}
