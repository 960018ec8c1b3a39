namespace Leadweave.Core.Sound;

/// <summary>How audio carries a signal.</summary>
public enum Modulation
{
    /// <summary>The audio is the signal itself.</summary>
    None,

    /// <summary>The signal is the amplitude of a carrier near 2 kHz.</summary>
    Am,
}
