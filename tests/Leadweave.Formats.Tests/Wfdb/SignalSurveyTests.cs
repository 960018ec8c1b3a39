using Leadweave.Formats.Wfdb;

namespace Leadweave.Formats.Tests.Wfdb;

public class SignalSurveyTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 7)]
    [InlineData(3, 1001)]
    [InlineData(15, 999)]
    [InlineData(2, 1_100_001)]
    public void Each_signal_gets_its_own_sum_and_extremes(int signals, int frames)
    {
        var random = new Random(1);
        int[] counts = [.. Enumerable.Range(0, signals * frames).Select(_ => random.Next(-1 << 22, 1 << 22))];

        var surveys = SignalSurvey.Of(SampleSource.From(counts), [.. Enumerable.Repeat(1, signals)]);

        Assert.Equal(
            Enumerable.Range(0, signals).Select(signal => counts.Where((_, i) => i % signals == signal).ToArray())
                .Select(own => new SignalSurvey((ushort)own.Sum(count => (long)count), own.Min(), own.Max())),
            surveys);
    }
}
