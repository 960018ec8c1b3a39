using Leadweave.App.Output;
using Leadweave.App.Reports.Drawing;
using Leadweave.Core;
using Leadweave.Core.Analysis;

namespace Leadweave.App.Reports;

/// <summary>The amplitudes of each lead's median beat, and how well a woven lead fits the others.</summary>
internal sealed class LeadTable(EcgAnalysis analysis)
{
    /// <summary>The twelve leads and Frank's three.</summary>
    private const int MostLeads = 15;

    private const int LongestName = 12;

    private readonly LeadAnalysis[] leads = [.. analysis.Leads.Take(MostLeads)];

    /// <summary>Whether the leads run across the table, as many leads must, or down it.</summary>
    public bool IsWide => leads.Length > 3 || analysis.Vcg is not null;

    public IEnumerable<string> Absences => Measures
        .SelectMany(measure => leads.Select(lead => (lead.Lead, measure.Of(lead).Reason)))
        .Where(cell => cell.Reason is not null).Distinct().GroupBy(cell => cell.Reason, cell => cell.Lead)
        .Select(names => $"{(names.Count() == leads.Length && leads.Length > 1 ? "Every lead" : string.Join(", ", names))}: {names.Key}");

    private (string Name, Func<LeadAnalysis, Measurement> Of, int Decimals)[] Measures
    {
        get
        {
            List<(string, Func<LeadAnalysis, Measurement>, int)> measures = analysis.IsCalibrated
                ?
                [
                    ("P", lead => lead.Amplitudes.PMv, 2),
                    ("Q", lead => lead.Amplitudes.QMv, 2),
                    ("R", lead => lead.Amplitudes.RMv, 2),
                    ("S", lead => lead.Amplitudes.SMv, 2),
                    ("ST J", lead => lead.Amplitudes.StJMv, 2),
                    ("ST 60", lead => lead.Amplitudes.St60Mv, 2),
                    ("T", lead => lead.Amplitudes.TMv, 2),
                ]
                : [("R/S", lead => lead.Amplitudes.RsRatio, 2)];
            measures.Add(analysis.MedianBeat is { IsWoven: true } && leads.Any(lead => lead.Fit is not null)
                ? ("Fit r", lead => lead.Fit?.Correlation ?? Measurement.Absent("not woven"), 2)
                : ("Beats", lead => Measurement.Of(lead.BeatsUsed), 0));
            return [.. measures];
        }
    }

    public Table ToTable()
    {
        var measures = Measures;
        string[][] byLead =
        [
            [analysis.IsCalibrated ? "mV" : "Lead", .. measures.Select(measure => measure.Name)],
            .. leads.Select(lead => (string[])[NameOf(lead), .. measures.Select(m => Numerals.Of(m.Of(lead), m.Decimals))]),
        ];
        string[][] rows = IsWide ? [.. byLead[0].Select((_, i) => byLead.Select(row => row[i]).ToArray())] : byLead;
        var table = new Table(rows[0]);
        Array.ForEach(rows[1..], table.Add);
        return table;
    }

    /// <summary>A lead that was not measured stands in brackets.</summary>
    private static string NameOf(LeadAnalysis lead)
    {
        string name = lead.Lead.Length > LongestName ? lead.Lead[..(LongestName - 1)] + "…" : lead.Lead;
        return lead.Origin == LeadOrigin.Measured ? name : $"({name})";
    }
}
