using Leadweave.App.Web.Api;
using Leadweave.Core.Recordings;
using Leadweave.Devices.Acquisition;
using Leadweave.Protocol.Messages;

namespace Leadweave.App.Web.Live;

/// <summary>The body that starts a recording.</summary>
internal sealed record RecordingRequest(
    string Device,
    string Protocol = "12-lead",
    string? Lead = null,
    double? Seconds = null,
    int RateHz = StudyPlan.DefaultRateHz,
    ScanAdvance Advance = ScanAdvance.Automatic,
    string? SubjectId = null,
    string? Notes = null)
{
    public static int CodeOf(string lead) => StudyPlan.CodeOf(lead)
        ?? throw ApiException.BadRequest($"That is no lead. Use one of {string.Join(", ", LeadNames.Twelve)}.");

    public StudyPlan ToPlan()
    {
        if (RateHz is < Start.MinRateHz or > Start.MaxRateHz)
        {
            throw ApiException.BadRequest($"The rate must be from {Start.MinRateHz} to {Start.MaxRateHz} S/s.");
        }

        if (Seconds is not null && !(Seconds > 0 && Seconds * RateHz <= Start.MaxStepSamples))
        {
            throw ApiException.BadRequest($"The length must be above 0 and at most {Start.MaxStepSamples / RateHz} s.");
        }

        var plan = (Protocol, Lead, Advance) switch
        {
            ("12-lead", null, _) => StudyPlan.TwelveLead(Seconds),
            ("frank", null, ScanAdvance.Automatic) => StudyPlan.Frank(Seconds),
            ("single", _, ScanAdvance.Automatic) => StudyPlan.Single(CodeOf(Lead ?? "II"), Seconds),
            _ => throw ApiException.BadRequest(
                "The protocol is 12-lead, frank or single. Only single takes a lead, and only 12-lead an advance."),
        };
        return plan with { RateHz = RateHz, Advance = Advance };
    }
}
