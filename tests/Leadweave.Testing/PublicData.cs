using Xunit;

namespace Leadweave.Testing;

/// <summary>Public ECG records, which are not part of the repository.</summary>
public static class PublicData
{
    public const string Variable = "LEADWEAVE_DATA";

    /// <summary>A path inside the data folder. Skips the calling test where no folder is set.</summary>
    public static string PathOf(params string[] parts)
    {
        string? folder = Environment.GetEnvironmentVariable(Variable);
        Assert.SkipWhen(string.IsNullOrEmpty(folder), $"Set {Variable} to a folder of the public ECG data.");
        return Path.Combine([folder!, .. parts]);
    }
}
