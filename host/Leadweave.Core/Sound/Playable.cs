namespace Leadweave.Core.Sound;

/// <summary>Mono audio that is computed as it is played or written.</summary>
/// <param name="At">The sample at an index, as a share of full scale.</param>
internal sealed record Playable(int RateHz, long Length, Func<long, double> At)
{
    public const int DefaultRateHz = 48000;

    public const int HighestRateHz = 192000;
}
