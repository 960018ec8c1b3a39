using Leadweave.Core.Recordings;
using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling;

namespace Leadweave.App.Tests.Robustness;

/// <summary>
/// A converter whose count follows from the time alone, and which notes when it was read. So it knows what a study must
/// hold, without the firmware, the link or the host having a say. A period must be whole microseconds.
/// </summary>
internal sealed class KnownSignal(IClock clock) : IConverter, IBoardPins
{
    // A take begins this long after fast restore has opened.
    private const int GuardUs = 20_000;

    private readonly List<Stretch> taken = [];
    private long? firstReadUs;
    private long takeAfterUs;
    private int periodUs;

    public long SamplesTaken => taken.Sum(stretch => stretch.Samples);

    /// <summary>Forgets all that was read. The next reading is second 0 of a study.</summary>
    public void BeginStudy(int rateHz)
    {
        taken.Clear();
        (firstReadUs, periodUs) = (null, 1_000_000 / rateHz);
    }

    /// <summary>Every sample of every take is there, once, with its count and at its time; and no other.</summary>
    public void AssertIsHeldBy(Recording study)
    {
        long StartUs(Segment segment) => firstReadUs!.Value + (long)Math.Round(1e6 * segment.StartS);
        double[] counts = new double[1 << 16];
        foreach (var channel in study.Segments.GroupBy(segment => Math.Max(0, "XYZ".IndexOf(segment.Lead[0]))))
        {
            Assert.Equal(taken, channel.Select(s => new Stretch(StartUs(s), s.Length)).OrderBy(s => s.StartUs));
            foreach (var segment in channel)
            {
                Assert.Equal(1e6 / periodUs, segment.RateHz);
                long startUs = StartUs(segment);
                for (long first = 0; first < segment.Length; first += counts.Length)
                {
                    var block = counts.AsSpan(0, (int)Math.Min(counts.Length, segment.Length - first));
                    segment.Counts.Read(first, block);
                    for (int i = 0; i < block.Length; i++)
                    {
                        if (block[i] != CountAt(startUs + (first + i) * periodUs, channel.Key))
                        {
                            Assert.Fail($"Sample {first + i} of {segment.Lead} from {segment.StartS} s is wrong.");
                        }
                    }
                }
            }
        }

        Assert.NotEmpty(study.Segments);
    }

    public int Read(int channel)
    {
        long nowUs = clock.NowUs;
        firstReadUs ??= nowUs;
        if (channel == 0 && nowUs > takeAfterUs)
        {
            if (taken is [.., var last] && last.StartUs + last.Samples * periodUs == nowUs)
            {
                taken[^1] = last with { Samples = last.Samples + 1 };
            }
            else
            {
                taken.Add(new(nowUs, 1));
            }
        }

        return CountAt(nowUs, channel);
    }

    public void SetFastRestore(bool closed) => takeAfterUs = closed ? long.MaxValue : clock.NowUs + GuardUs;

    public int ReadBatteryMillivolts() => 7800;

    public void Open(int channels)
    {
    }

    public void SetAddress(int address)
    {
    }

    public void SetRecordingLed(bool lit)
    {
    }

    // Noise that has no period, near enough to zero to count as settled.
    private static int CountAt(long timeUs, int channel) =>
        NominalScales.Internal.ZeroCount - 256 + (int)((ulong)(timeUs + channel) * 0x9E3779B97F4A7C15 >> 55);

    private readonly record struct Stretch(long StartUs, long Samples);
}
