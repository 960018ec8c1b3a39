using System.Runtime.InteropServices;
using Leadweave.Core.Sound;

namespace Leadweave.Devices.Sound;

/// <summary>Plays a lead's tones, and follows the baseline until it has settled or that has taken too long.</summary>
internal sealed class LeadSelector(ISoundCard card, SoundStream stream, double toneLevel)
{
    /// <summary>Enough for a step of 600 mV to decay to 0.1 mV, at a time constant of 4.7 s.</summary>
    private const double LongestWaitS = 45;

    /// <summary>A change of lead has shown if the signal ranged this much wider than it does at rest.</summary>
    private const double LeastStepOverSpan = 1.3;

    private readonly List<BasebandSample> sinceTone = [];
    private double startS;
    private double nextLookS;
    private bool hasRested;

    /// <summary>The address last asked for.</summary>
    public int? Address { get; private set; }

    public bool IsWaiting { get; private set; }

    public bool HasSettled { get; private set; }

    /// <summary>The baseline at the end of the latest wait, as a share of full scale.</summary>
    public double? Level { get; private set; }

    /// <summary>
    /// Whether the baseline has ever jumped at a tone, which is the only sign that the instrument hears them.
    /// </summary>
    public bool HasSeenStep { get; private set; }

    public void Select(int address)
    {
        card.Play(LeadTones.Select(address, toneLevel, card.RateHz));
        (Address, IsWaiting, startS) = (address, true, stream.NowS);
        sinceTone.Clear();
    }

    /// <summary>Takes the samples that the stream has just given.</summary>
    public void Follow(BasebandSample[] samples)
    {
        sinceTone.AddRange(samples);
        if (card.PlayedAtS is null && stream.NowS > startS + SoundOutput.StallS)
        {
            throw SoundOutput.Stalled();
        }

        if (card.PlayedAtS is { } playedS && stream.NowS >= nextLookS
            && stream.NowS >= Math.Max(startS, playedS) + SoundOutput.LatencyS + Settling.WindowS)
        {
            nextLookS = stream.NowS + Settling.IntervalS;
            var all = CollectionsMarshal.AsSpan(sinceTone);
            var window = all[^(int)(Settling.WindowS * stream.RateHz)..];
            HasSettled = Settling.IsSettled(window);
            if ((HasSettled || stream.NowS > playedS + LongestWaitS) && Settling.Extent(window) is { } rest)
            {
                (IsWaiting, Level) = (false, rest.Level);

                // Until its first rest the amplifier may still be recovering from being switched on.
                HasSeenStep |= hasRested && Settling.Extent(all)?.Span > LeastStepOverSpan * rest.Span;
                hasRested = true;
            }
        }
    }
}
