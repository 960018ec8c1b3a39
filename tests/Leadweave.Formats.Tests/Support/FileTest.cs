namespace Leadweave.Formats.Tests.Support;

/// <summary>A test with a folder of its own to write and read files in.</summary>
public abstract class FileTest : IDisposable
{
    protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Refusal(string path, ReadOptions? options = null) =>
        Assert.Throws<LeadweaveException>(() => RecordingFile.Read(path, options)).Message;

    protected string Put(string name, byte[] content)
    {
        File.WriteAllBytes(Folder.File(name), content);
        return Folder.File(name);
    }

    protected string Put(string name, string content) => Put(name, System.Text.Encoding.UTF8.GetBytes(content));

    protected string Save(Recording recording, string name)
    {
        RecordingFile.Write(recording, Folder.File(name), new() { Overwrite = true });
        return Folder.File(name);
    }

    protected Recording ReadText(string content, ReadOptions? options = null) =>
        RecordingFile.Read(Put("text.txt", content), options);
}
