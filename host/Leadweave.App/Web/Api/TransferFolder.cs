using System.IO.Compression;

namespace Leadweave.App.Web.Api;

/// <summary>
/// Holds the files of one import or export, for this user's eyes only and for as long as the request.
/// </summary>
internal sealed class TransferFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("leadweave-transfer-").FullName;

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>A message as the client should see it, who knows the files by their names alone.</summary>
    public string Unmentioned(string message) =>
        message.Replace(Path + System.IO.Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    /// <returns>The path of the new archive.</returns>
    public string Zip(IEnumerable<string> files, string name)
    {
        using var zip = ZipFile.Open(PathOf(name), ZipArchiveMode.Create);
        foreach (string file in files)
        {
            zip.CreateEntryFromFile(file, System.IO.Path.GetFileName(file), CompressionLevel.Fastest);
        }

        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
