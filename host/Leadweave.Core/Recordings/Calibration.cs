namespace Leadweave.Core.Recordings;

/// <summary>
/// Turns raw values into physical ones: (raw − <see cref="ZeroCount"/>) × <see cref="UnitsPerCount"/>.
/// </summary>
/// <param name="Unit">"mV" for every calibrated ECG, null where the scale is unknown, or another signal's unit.</param>
public sealed record Calibration(double UnitsPerCount, double ZeroCount, string? Unit)
{
    public const string MillivoltUnit = "mV";

    /// <summary>For values that are millivolts already.</summary>
    public static Calibration Millivolts { get; } = new(1, 0, MillivoltUnit);

    /// <summary>For values of unknown scale, which give times and angles but no millivolts.</summary>
    public static Calibration Unknown { get; } = new(1, 0, null);

    /// <summary>Where known, the raw value at or below which the instrument clips.</summary>
    public double? ClipLowCount { get; init; }

    /// <summary>Where known, the raw value at or above which the instrument clips.</summary>
    public double? ClipHighCount { get; init; }

    public bool GivesMillivolts => Unit == MillivoltUnit;

    public double ToPhysical(double count) => (count - ZeroCount) * UnitsPerCount;
}
