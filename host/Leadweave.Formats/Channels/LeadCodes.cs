namespace Leadweave.Formats.Channels;

/// <summary>The numbers that SCP-ECG gives to leads, which the MDC codes of DICOM took over.</summary>
internal static class LeadCodes
{
    private static readonly Dictionary<int, string> Names = new[]
        {
            (First: 1, Names: "I II V1 V2 V3 V4 V5 V6 V7 V2R V3R V4R V5R V6R V7R X Y Z CC5 CM5"),
            (First: 61, Names: "III aVR aVL aVF aVRneg V8 V9 V8R V9R"),
            (First: 91, Names: "MCL MCL1 MCL2 MCL3 MCL4 MCL5 MCL6"),
            (First: 131, Names: "ES AS AI"),
        }
        .SelectMany(run => run.Names.Split(' ').Select((name, index) => (run.First + index, name)))
        .ToDictionary();

    public static string? NameOf(int code) => Names.GetValueOrDefault(code);

    /// <summary>The lead's number, or 0 for "unspecified".</summary>
    public static int CodeOf(string lead) => Names.FirstOrDefault(pair => pair.Value == lead).Key;
}
