using Leadweave.Core.Sound;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Sound;

public class ToneTests
{
    [Theory]
    [InlineData(8000)]
    [InlineData(44100)]
    public void Every_address_is_heard_once_and_in_its_place(int rateHz)
    {
        var tones = LeadTones.Sequence([.. Enumerable.Range(0, 16)], 0.3, 0.2, rateHz);
        float[] audio = [.. Enumerable.Range(0, (int)tones.Length).Select(i => (float)tones.At(i))];
        var presses = Hear(audio, rateHz);

        Assert.InRange(audio.Max(Math.Abs), 0.19, 0.2001);
        Assert.Equal(Enumerable.Range(0, 16), presses.Select(press => press.Address));
        Assert.All(presses, press => Assert.Equal(0.1 + 0.3 * press.Address, press.StartS, 0.02));
        Assert.All(presses, press => Assert.Equal(0.3 + 0.3 * press.Address, press.EndS, 0.02));
    }

    [Theory]
    [InlineData(941, 1633, 0.985, 0)]
    [InlineData(941, 1633, 1.015, 0)]
    [InlineData(697, 1209, 1.015, 1)]
    [InlineData(770, 1477, 0.985, 6)]
    public void A_short_faint_mistuned_key_is_heard_beside_a_carrier(
        int rowHz, int columnHz, double tuning, int address)
    {
        var call = new Modulated(Modulated.Heartbeat, 1)
        {
            RateHz = 8000,
            Path = (timeS, value) => value + (timeS is < 0.47 or > 0.52 ? 0
                : 0.02 * Math.Sin(Math.Tau * tuning * rowHz * timeS)
                    + 0.03 * Math.Sin(Math.Tau * tuning * columnHz * timeS)),
        };

        Assert.Equal(address, Assert.Single(Hear(call.Audio(), 8000)).Address);
    }

    [Fact]
    public void Noise_a_lone_tone_and_a_gliding_voice_are_no_keys()
    {
        var silence = new Modulated(_ => 0, 20) { RateHz = 8000, Level = 0 };
        static double Voice(double timeS) =>
            Enumerable.Range(1, 12).Sum(n => 0.1 / n * Math.Sin(n * Math.Tau * (100 * timeS + 5 * timeS * timeS)));

        Assert.Empty(Hear((silence with { Noise = 0.5 }).Audio(), 8000));
        Assert.Empty(
            Hear((silence with { Path = (timeS, _) => 0.3 * Math.Sin(Math.Tau * 852 * timeS) }).Audio(), 8000));
        Assert.Empty(Hear((silence with { Path = (timeS, _) => Voice(timeS) }).Audio(), 8000));
    }

    [Theory]
    [InlineData("Sine", 0.7071, 1, -0.7071)]
    [InlineData("Square", 1, 1, -1)]
    [InlineData("Triangle", 0.5, 1, -0.5)]
    [InlineData("Sawtooth", 0.25, 0.5, -0.75)]
    public void The_generator_gives_each_shape(string shape, double atEighth, double atQuarter, double atFiveEighths)
    {
        var sound = Generator.Make(Enum.Parse<WaveShape>(shape), 10, 0.5, 8000, 8000);

        Assert.Equal(
            [0, atEighth, atQuarter, atFiveEighths],
            new[] { 800, 900, 1000, 1300 }.Select(i => 2 * sound.At(i)),
            (expected, actual) => Math.Abs(expected - actual) < 1e-4);
    }

    private static IReadOnlyList<KeyPress> Hear(float[] audio, int rateHz)
    {
        var detector = new ToneDetector(rateHz);
        foreach (float[] block in audio.Chunk(333))
        {
            detector.Push(block);
        }

        return detector.Presses;
    }
}
