namespace Leadweave.App.Output;

/// <summary>Decimal places in JSON, by unit: a little finer than any instrument resolves.</summary>
internal static class Decimals
{
    public const int Seconds = 4;
    public const int Milliseconds = 1;
    public const int Degrees = 1;
    public const int Bpm = 1;
    public const int Percent = 1;
    public const int Hertz = 4;
    public const int Millivolts = 4;
    public const int MillivoltMilliseconds = 2;
    public const int SquareMillivolts = 6;
    public const int Ratio = 4;
}
