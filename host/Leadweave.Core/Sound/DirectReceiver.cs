namespace Leadweave.Core.Sound;

/// <summary>For audio that is the signal itself.</summary>
internal sealed class DirectReceiver(int audioRateHz) : IReceiver
{
    private readonly BandSelector selector = BandSelector.AroundZero(audioRateHz);
    private readonly DelayLine<float> values = new(Baseband.Window);
    private readonly DelayLine<bool> clipped = new(Baseband.Window);
    private long position = -Baseband.Reach;

    public void Push(ReadOnlySpan<float> audio, List<BasebandSample> output)
    {
        selector.Push(audio);
        for (; selector.TryRead(out var sample); position++)
        {
            values.Push((float)sample.Value.Real);
            clipped.Push(sample.IsAtFullScale);
            if (position >= 0)
            {
                // At first the filters reach back to before the audio.
                var marks = position < Baseband.Window ? SoundMarks.Lost
                    : clipped.Middle ? SoundMarks.Clipped
                    : SoundMarks.None;
                output.Add(new(Baseband.LowPass(values), 0, marks));
            }
        }
    }
}
