using Leadweave.Core.Recordings;
using Leadweave.Protocol;

namespace Leadweave.Devices.Acquisition;

internal enum StudyProtocol
{
    TwelveLead,
    Frank,
    Single,
}

/// <summary>How a twelve-lead scan goes from lead to lead. Wherever it waits, a stop is its regular end.</summary>
internal enum ScanAdvance
{
    Automatic,

    /// <summary>By itself, and at the end it waits, so that the operator can take a lead again.</summary>
    Hold,

    /// <summary>It takes only the leads that the operator chooses.</summary>
    Manual,
}

/// <summary>What to record.</summary>
/// <param name="Leads">Codes of the <see cref="LeadTable"/>, in order.</param>
/// <param name="SecondsPerLead">Null for no end.</param>
internal sealed record StudyPlan(StudyProtocol Protocol, IReadOnlyList<int> Leads, double? SecondsPerLead)
{
    public const int DefaultRateHz = 500;

    public int RateHz { get; init; } = DefaultRateHz;

    public ScanAdvance Advance { get; init; }

    /// <summary>0 for no end.</summary>
    public int SamplesPerLead => SecondsPerLead is { } seconds ? Math.Max(1, (int)Math.Round(seconds * RateHz)) : 0;

    public static StudyPlan TwelveLead(double? secondsPerLead = null) =>
        new(StudyProtocol.TwelveLead, [.. Enumerable.Range(0, LeadTable.StandardLeads)], secondsPerLead ?? 3);

    public static StudyPlan Frank(double? seconds = null) => new(StudyProtocol.Frank, [LeadTable.Frank], seconds ?? 10);

    public static StudyPlan Single(int lead, double? seconds = null) => new(StudyProtocol.Single, [lead], seconds);

    /// <summary>The code of one of the twelve leads, however it is spelled; null for any other name.</summary>
    public static int? CodeOf(string lead) => Enumerable.Range(0, LeadTable.StandardLeads).Cast<int?>()
        .FirstOrDefault(code => LeadTable.Name(code!.Value) == LeadNames.Standard(lead));

    /// <summary>The name of a lead code, with the three Frank leads as one.</summary>
    public static string NameOf(int lead) => lead == LeadTable.Frank ? "X, Y, Z" : LeadTable.Name(lead);
}
