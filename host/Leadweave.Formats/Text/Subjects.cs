using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Text;

internal static class Subjects
{
    /// <summary>The subject that a file's fields describe, or null where all are empty.</summary>
    /// <param name="sex">A code or an English word, of which the first letter counts.</param>
    public static Subject? Of(string? id, string? name, DateOnly? born, string? sex)
    {
        var subject = new Subject(id ?? "")
        {
            Name = string.IsNullOrWhiteSpace(name) ? null : name.Trim(),
            BirthDate = born,
            Sex = sex?.ToUpperInvariant() switch
            {
                ['F', ..] => Sex.Female,
                ['M', ..] => Sex.Male,
                ['O', ..] => Sex.Other,
                _ => null,
            },
        };
        return subject == new Subject("") ? null : subject;
    }
}
