using Leadweave.Core.Analysis;
using Leadweave.Core.Waves;

namespace Leadweave.Core.Comparison;

/// <summary>One lead's median beat, with its QRS onset in seconds from its first sample.</summary>
internal sealed record LeadBeat(double[] Values, double RateHz, double QrsOnS);

/// <summary>What an analysis shows in one lead, with that lead's own intervals in place of the global ones.</summary>
internal sealed record MeasuredLead(Intervals Intervals, LeadMeasurements Amplitudes, LeadBeat? Beat, bool IsMillivolts)
{
    public static MeasuredLead Of(EcgAnalysis analysis, string name)
    {
        const string NoBeat = "no usable beat";
        bool isMillivolts = analysis.Recording.EcgSegments
            .All(segment => segment.Lead != name || segment.Calibration.GivesMillivolts);
        var lead = analysis.Leads.FirstOrDefault(lead => lead.Lead == name && lead.Origin == LeadOrigin.Measured);
        if (lead is not { MedianBeat.Count: > 0 }
            || analysis.MedianBeat is not { Waves: { QrsOnS.Value: { } onS, QrsOffS.Value: { } offS } } grid)
        {
            var none = Intervals.Of(WaveBoundaries.Absent(NoBeat), default);
            return new(none, LeadMeasurements.Absent(name, NoBeat), null, isMillivolts);
        }

        var beat = new LeadBeat([.. lead.MedianBeat], grid.SampleRateHz, onS);
        var own = analysis.Options.Delineator.OfBeat([beat.Values], beat.RateHz, (onS + offS) / 2);
        return new(Intervals.Of(own, default), lead.Amplitudes, beat, isMillivolts);
    }
}
