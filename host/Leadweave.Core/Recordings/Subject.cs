namespace Leadweave.Core.Recordings;

public enum Sex
{
    Female,
    Male,
    Other,
}

/// <summary>The person recorded. Both the id and the name are the user's own text.</summary>
public sealed record Subject(string Id)
{
    public string? Name { get; init; }

    public DateOnly? BirthDate { get; init; }

    public Sex? Sex { get; init; }
}
