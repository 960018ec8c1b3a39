using Leadweave.Formats.Files;

namespace Leadweave.Formats.Tests.Files;

public sealed class OutputFilesTests : FileTest
{
    [Fact]
    public void A_failure_halfway_keeps_the_old_file_and_leaves_nothing_else()
    {
        string path = Put("old.csv", "old");
        var error = Assert.Throws<LeadweaveException>(() => OutputFiles.WriteOne(path, overwrite: true, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device");
        }));
        Assert.Contains("No space left", error.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Path))));
    }

    [Fact]
    public void The_annotations_of_a_replaced_record_go_with_a_warning()
    {
        Put("r.atr", "old");

        var written = RecordingFile.Write(
            Made.Twelve(200), Folder.File("r.hea"), new() { Overwrite = true }, TestContext.Current.CancellationToken);

        Assert.False(File.Exists(Folder.File("r.atr")));
        Assert.Contains("r.atr", Assert.Single(written.Warnings));
    }

    [Theory]
    [InlineData("r.dat")]
    [InlineData("r.atr")]
    [InlineData("r.hea")]
    public void No_file_of_a_wfdb_record_is_replaced_unasked(string existing)
    {
        Put(existing, "mine");
        Assert.Contains(
            "--force",
            Assert.Throws<LeadweaveException>(() => RecordingFile.Write(Made.Twelve(), Folder.File("r.hea"))).Message);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.Path))));
    }

    [Fact]
    public void Replacing_a_record_removes_annotations_that_are_not_its_own()
    {
        Save(Made.WithEverything(Made.Twelve()), "r.hea");
        Assert.Empty(RecordingFile.Read(Save(Made.Twelve(), "r.hea")).Annotations);
    }

    [Theory]
    [InlineData("r.pdf", ".csv")]
    [InlineData("missing/r.csv", "does not exist")]
    [InlineData("two words.hea", "letters")]
    public void A_name_that_cannot_be_written_is_explained(string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<LeadweaveException>(() => Save(Made.Twelve(), name)).Message);
}
