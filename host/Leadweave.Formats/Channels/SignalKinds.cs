using System.Text.RegularExpressions;
using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Channels;

/// <summary>Tells an ECG from the other channels of a file, by name and unit.</summary>
internal static partial class SignalKinds
{
    /// <summary>What a name says by itself, or null for one such as "Channel 1".</summary>
    public static SignalKind? OfName(string name) =>
        PulseName().IsMatch(name) ? SignalKind.Pulse
        : OtherName().IsMatch(name) && !name.StartsWith("ECG", StringComparison.OrdinalIgnoreCase) ? SignalKind.Other
        : LeadNames.Standard(name) is not null || EcgName().IsMatch(name.Trim()) ? SignalKind.Ecg
        : null;

    /// <summary>
    /// Gives every segment its kind. A channel that does not tell is <paramref name="stated"/>; without that it is an
    /// ECG, unless the file names other channels as its ECG.
    /// </summary>
    public static List<Segment> Assign(IReadOnlyList<Segment> segments, SignalKind? stated)
    {
        var told = segments.DistinctBy(segment => segment.Label).ToDictionary(segment => segment.Label, Of);

        // Beside one channel that is called just ECG, a bare X, Y and Z are a wearable's accelerometer.
        if (told.Keys.Any(label => label.ToUpperInvariant() is "ECG" or "EKG"))
        {
            told.Keys.Where(label => label.ToUpperInvariant() is "X" or "Y" or "Z" && told[label] == SignalKind.Ecg)
                .ToList().ForEach(label => told[label] = null);
        }

        var rest = stated ?? (told.ContainsValue(SignalKind.Ecg) ? SignalKind.Other : SignalKind.Ecg);
        return [.. segments.Select(segment => segment with { Kind = told[segment.Label] ?? rest })];
    }

    private static SignalKind? Of(Segment segment)
    {
        var named = OfName(segment.Label);
        bool mayBeVoltage = segment.Calibration.Unit is null or Calibration.MillivoltUnit;

        // An accelerometer has an X, a Y and a Z too.
        return mayBeVoltage || named == SignalKind.Pulse || segment.Label.Contains("ECG", StringComparison.Ordinal)
            ? named
            : SignalKind.Other;
    }

    [GeneratedRegex(
        @"PPG|PLETH|BVP|^PULSE( ?WAVE)?$|^(ABP|ART|PAP)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PulseName();

    [GeneratedRegex(
        @"E[EMO]G|RESP|ACCEL|GYRO|TEMP|S[PA]O2|MARKER|STATUS|TRIGGER|EVENT|FLOW|SNORE"
        + "|^(ACC|EDA|GSR|HR|BPM|CVP|LUX|FP[12Z]|[FCPO]Z)(?![A-Z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherName();

    [GeneratedRegex(
        @"E[CK]G|ЭКГ|^LEAD|^-?AV[RLF]|^(V\d?R?|MV\d|MCL\d?|ML\d|C[CMSB]\d|D\d|A[SI]|ES|I{1,3}|V\d)(\W.*)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EcgName();
}
