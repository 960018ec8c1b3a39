namespace Leadweave.Formats.Tests;

public sealed class SequentialStudyTests : FileTest
{
    [Theory]
    [InlineData("a.csv V2", "b.edf II", "V2 II")]
    [InlineData("anna_V2.csv I", "lead-aVF.edf I", "V2 aVF")]
    [InlineData("d1.csv ECG", "V6.edf ECG", "I V6")]
    public void Leads_are_named_by_the_files_or_their_names(string first, string second, string leads)
    {
        var study = RecordingFile.ReadSequential([One(first, 500), One(second, 360)]);
        Assert.Equal(leads.Split(' '), study.Leads);
        Assert.True(study.IsSequential);
        Assert.Equal([(0, 500), (3, 360)], study.Segments.Select(segment => (segment.StartS, segment.RateHz)));
        Same.Values(Made.Lead("I").ToArray(), study.Segments[1].ToArray());
    }

    [Fact]
    public void Files_that_do_not_tell_their_leads_need_names()
    {
        string[] files = [One("a.csv I", 500), One("b.csv I", 500)];
        Assert.Contains(
            "--names", Assert.Throws<LeadweaveException>(() => RecordingFile.ReadSequential(files)).Message);
        Assert.Equal(["I", "aVL"], RecordingFile.ReadSequential(files, new() { LeadNames = ["DI", "AVL"] }).Leads);
    }

    [Fact]
    public void A_file_of_several_leads_is_refused() => Assert.Contains(
        "12 ECG leads",
        Assert.Throws<LeadweaveException>(() =>
            RecordingFile.ReadSequential([One("a.csv I", 500), Save(Made.Twelve(), "b.csv")])).Message);

    [Fact]
    public void One_simulated_file_marks_the_study() => Assert.True(RecordingFile.ReadSequential(
        [One("a.csv I", 500), Save(new([Made.Lead("II")]) { IsSimulated = true }, "b.csv")]).IsSimulated);

    private string One(string nameAndLead, double rateHz) =>
        Save(new([Made.Lead(nameAndLead.Split(' ')[1], rateHz: rateHz)]), nameAndLead.Split(' ')[0]);
}
