using Leadweave.Core;
using Leadweave.Core.Sound;
using SoundFlow.Abstracts;
using SoundFlow.Abstracts.Devices;

namespace Leadweave.Devices.Sound;

/// <summary>A running output, silent but for the sound that it was last given.</summary>
internal sealed class SoundOutput : SoundComponent
{
    /// <summary>The most that a sound takes from being handed over to leaving the card.</summary>
    public const double LatencyS = 0.6;

    /// <summary>An output that takes no samples for this long is not running.</summary>
    public const double StallS = 20;

    private readonly Lock gate = new();
    private Playable? sound;
    private Action? ended;
    private long position;

    private SoundOutput(AudioPlaybackDevice device)
        : base(device.Engine, device.Format)
    {
    }

    /// <summary>It runs until the system is disposed of.</summary>
    public static SoundOutput Start(SoundSystem system, string name, int rateHz)
    {
        var device = system.OpenOutput(SoundSystem.Choose(system.Outputs, name, "output"), rateHz);
        var output = new SoundOutput(device);
        device.MasterMixer.AddComponent(output);
        device.Start();
        return output;
    }

    /// <summary>Returns when the sound has ended or is stopped.</summary>
    /// <exception cref="LeadweaveException">The output is missing, busy or takes nothing.</exception>
    public static void PlayOn(string name, Playable sound, CancellationToken stop)
    {
        using var system = new SoundSystem();
        var output = Start(system, name, sound.RateHz);
        var end = new TaskCompletionSource();
        output.Play(sound, end.SetResult);
        try
        {
            for (long before = 0; !end.Task.Wait(TimeSpan.FromSeconds(StallS), stop);)
            {
                long now = Volatile.Read(ref output.position);
                before = now > before ? now : throw Stalled();
            }

            stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(LatencyS));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // A stop is how a sound without an end is meant to end.
        }
    }

    public static LeadweaveException Stalled() =>
        new("The sound output takes no sound.", "Check that it is plugged in, and that no other program holds it.");

    /// <param name="onEnd">Called on the card's thread once all of the sound has been handed over.</param>
    public void Play(Playable next, Action onEnd)
    {
        lock (gate)
        {
            (sound, ended, position) = (next, onEnd, 0);
        }
    }

    protected override void GenerateAudio(Span<float> buffer, int channels)
    {
        lock (gate)
        {
            foreach (ref float sample in buffer)
            {
                sample = position < sound?.Length ? (float)sound.At(position++) : 0;
            }

            if (position == sound?.Length)
            {
                sound = null;
                ended!();
            }
        }
    }
}
