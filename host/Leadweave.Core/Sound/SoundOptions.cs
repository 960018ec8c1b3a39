namespace Leadweave.Core.Sound;

/// <summary>How to take a signal from audio. What is left null is found from the audio.</summary>
public sealed record SoundOptions
{
    public Modulation? Modulation { get; init; }

    /// <summary>0 for the left channel, and 1 for the right.</summary>
    public int? Channel { get; init; }

    /// <summary>The corner of the sound card's high-pass, to be undone in an unmodulated signal.</summary>
    public double? HighPassHz { get; init; }

    /// <summary>What is wrong with these options whatever the audio, as a sentence, or null.</summary>
    internal string? Mistake =>
        Channel < 0 ? "--channel takes left or right."
        : HighPassHz is not (null or >= HighPassCorrection.LowestCornerHz and <= HighPassCorrection.HighestCornerHz)
            ? FormattableString.Invariant(
                $"--high-pass takes {HighPassCorrection.LowestCornerHz} to {HighPassCorrection.HighestCornerHz} Hz.")
        : HighPassHz is not null && Modulation == Sound.Modulation.Am
            ? "--high-pass is for an unmodulated signal; a carrier passes the card's high-pass unharmed."
        : null;
}
