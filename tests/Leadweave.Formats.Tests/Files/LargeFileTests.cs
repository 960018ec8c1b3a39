namespace Leadweave.Formats.Tests.Files;

public sealed class LargeFileTests : FileTest
{
    [Theory]
    [InlineData("r.hea", "r.dat")]
    [InlineData("r.edf", "r.edf")]
    [InlineData("r.wav", "r.wav")]
    [InlineData("r.dcm", "r.dcm")]
    [InlineData("r.lws", "r.lws")]
    public void Samples_stay_on_disk_and_no_handle_stays_open(string name, string holder)
    {
        const int Length = 1_200_000;
        var recording = new Recording([Made.Lead("I", length: Length), Made.Lead("II", length: Length, seed: 1)]);
        var back = RecordingFile.Read(Save(recording, name));

        Same.Values(recording.Segments[1].ToArray(), back.Segments[1].ToArray());
        Parallel.For(0, 20, part => Same.Values(
            recording.Segments[part % 2].Slice(55_555 * part, 777).ToArray(),
            back.Segments[part % 2].Slice(55_555 * part, 777).ToArray()));

        using (var exclusive = new FileStream(Folder.File(holder), FileMode.Open, FileAccess.Write, FileShare.None))
        {
            exclusive.SetLength(100);
        }

        Assert.Contains("changed", Assert.Throws<LeadweaveException>(() => back.Segments[0].ToArray()).Message);
    }
}
