using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;
using Leadweave.Devices.Acquisition;
using static System.FormattableString;

namespace Leadweave.Devices.Sound;

/// <summary>
/// Records a study through a sound card: for each lead its tones, the wait for the baseline, and the take.
/// </summary>
internal sealed class SoundRecorder : IRecorder
{
    private const string PulseName = "PPG";
    private const int BlocksPerSecond = 25;
    private const int MostAttempts = 3;

    /// <summary>A scan that its operator has forgotten ends after this long.</summary>
    private const double LongestPreviewS = 600;

    /// <summary>The card's start and the filters' have died away by then.</summary>
    private const double WarmUpS = 0.5;

    private const double NoticeableLossS = 1;

    private readonly SoundSurvey survey;
    private readonly SoundSettings settings;
    private readonly StudyPlan plan;
    private readonly IStudySink sink;
    private readonly Supervision supervision;
    private readonly SoundStream stream;
    private readonly LeadSelector selector;
    private readonly List<SoundTake> takes = [];

    public SoundRecorder(
        ISoundCard card,
        SoundSurvey survey,
        SoundSettings settings,
        StudyPlan plan,
        IStudySink sink,
        Supervision supervision)
    {
        (this.survey, this.settings, this.plan) = (survey, settings, plan);
        (this.sink, this.supervision) = (sink, supervision);
        stream = new(card, survey, plan.RateHz);
        selector = new(card, stream, settings.ToneLevel);
    }

    public required TimeSpan Patience { get; init; }

    public LinkCounts Link => new(SamplesLost: takes.Sum(take => take.Monitor.Lost));

    private bool IsScan => plan.Protocol == StudyProtocol.TwelveLead;

    private int BlockLength => plan.RateHz / BlocksPerSecond;

    private Calibration Scale => new(
        1 / settings.CountsPerMillivolt ?? 1,
        Math.Round((selector.Level ?? survey.RestingLevel) * Baseband.FullScaleCounts),
        settings.CountsPerMillivolt is null ? null : Calibration.MillivoltUnit);

    public bool Record(CancellationToken stop)
    {
        try
        {
            return IsScan ? Scan(stop) : Follow(stop);
        }
        finally
        {
            Settle();
            sink.Flush();
        }
    }

    private bool Scan(CancellationToken stop)
    {
        List<int> due = plan.Advance == ScanAdvance.Manual ? [] : [.. plan.Leads];
        int attempts = 0;
        while (!stop.IsCancellationRequested)
        {
            if (supervision.Requests.Collect() is { } chosen)
            {
                due.RemoveAll(lead => lead == chosen || plan.Advance == ScanAdvance.Manual);
                due.Insert(0, chosen);
                attempts = 0;
            }

            if (due.Count == 0)
            {
                double endS = stream.NowS + LongestPreviewS;
                int shown = selector.Address ?? plan.Leads[0];
                if (plan.Advance == ScanAdvance.Automatic
                    || Select(shown, stop) && Watch(shown, SampleUse.Preview, () => stream.NowS < endS, stop))
                {
                    break;
                }
            }
            else if (Select(due[0], stop) && Take(due[0], plan.SamplesPerLead, stop)
                && (takes[^1].Monitor.Flaws == 0 || ++attempts == MostAttempts))
            {
                due.RemoveAt(0);
                attempts = 0;
            }
        }

        return due.Count == 0;
    }

    /// <summary>A rhythm cannot be taken again, so a single lead runs on through its flaws.</summary>
    private bool Follow(CancellationToken stop)
    {
        for (int lead = plan.Leads[0]; !stop.IsCancellationRequested;)
        {
            lead = supervision.Requests.Collect() ?? lead;
            long left = plan.SamplesPerLead == 0 ? long.MaxValue : plan.SamplesPerLead - takes.Sum(take => take.Length);
            if (Select(lead, stop) && Take(lead, left, stop))
            {
                return true;
            }
        }

        return plan.SecondsPerLead is null;
    }

    /// <summary>False where the operator came between, as for <see cref="Watch"/> and <see cref="Take"/>.</summary>
    private bool Select(int lead, CancellationToken stop)
    {
        if (survey.IsModulated && settings.Kind == SignalKind.Ecg && selector.Address != lead)
        {
            selector.Select(lead);
        }

        return Watch(lead, SampleUse.Settling, () => selector.IsWaiting || stream.NowS < WarmUpS, stop);
    }

    private bool Watch(int lead, SampleUse use, Func<bool> goesOn, CancellationToken stop)
    {
        while (goesOn())
        {
            if (Next(BlockLength, stop) is not { } samples)
            {
                return false;
            }

            foreach ((int start, int length) in Baseband.HeldRuns(samples))
            {
                var values = samples[start..(start + length)].Select(sample => (double)sample.Value);
                Show(lead, samples.Length - start, SoundTake.CountsOf(values), Scale, use);
            }

            Report(lead, null, use);
            if (selector.IsWaiting)
            {
                selector.Follow(samples);
            }
        }

        return true;
    }

    private bool Take(int lead, long length, CancellationToken stop)
    {
        Take header = new(2 * takes.Count, NameOf(lead), stream.NowS, plan.RateHz, Scale) { Kind = settings.Kind };
        var take = new SoundTake(header, survey.IsModulated, settings.Signal.HighPassHz, sink)
        {
            IsUnsettled = selector.Address is not null && !selector.HasSettled,
        };
        takes.Add(take);
        while (take.Length < length)
        {
            if (Next((int)Math.Min(BlockLength, length - take.Length), stop) is not { } samples)
            {
                return false;
            }

            foreach ((int start, short[] counts) in take.Add(samples))
            {
                Show(lead, samples.Length - start, counts, take.Calibration, SampleUse.Taken);
            }

            Report(lead, take, SampleUse.Taken);
            if (take.Length % plan.RateHz == 0 || take.Length == length)
            {
                sink.Flush();
            }
        }

        return true;
    }

    private BasebandSample[]? Next(int count, CancellationToken stop) =>
        stop.IsCancellationRequested || supervision.Requests.IsPending ? null
        : stream.LostS <= Patience.TotalSeconds ? stream.Read(count, stop)
        : throw new LeadweaveException(
            Invariant($"The carrier has been gone for {stream.LostS:0} s."),
            "Check the instrument's battery, its link and the cable to the sound card.");

    private string NameOf(int lead) => settings.Kind == SignalKind.Pulse ? PulseName : StudyPlan.NameOf(lead);

    private void Show(int lead, int samplesAgo, short[] counts, Calibration scale, SampleUse use) =>
        supervision.Signal?.Invoke(
            new([NameOf(lead)], stream.NowS - (double)samplesAgo / plan.RateHz, plan.RateHz, [counts], scale, use)
            {
                Kind = settings.Kind,
            });

    private void Report(int lead, SoundTake? take, SampleUse use) => supervision.Progress?.Invoke(new(
        NameOf(lead),
        IsScan ? plan.Leads.TakeWhile(other => other != lead).Count() + 1 : 1,
        plan.Leads.Count,
        IsScan && use != SampleUse.Preview && takes.Exists(other => other != take && other.Lead == NameOf(lead)),
        (double)(take?.Length ?? 0) / plan.RateHz,
        plan.SecondsPerLead,
        stream.LostS > NoticeableLossS ? TimeSpan.FromSeconds(stream.LostS) : null)
    {
        IsWaiting = use == SampleUse.Preview,
        Link = Link,
    });

    /// <summary>Keeps the best take of each lead of a scan, and reports all that is not as planned.</summary>
    private void Settle()
    {
        var leads = takes.Where(take => take.IsStored).GroupBy(take => take.Lead).ToList();
        foreach (var lead in leads)
        {
            List<SoundTake> kept = IsScan
                ? [lead.Reverse().MinBy(take => take.Monitor.Flaws + plan.SamplesPerLead - take.Length)!]
                : [.. lead];
            lead.Except(kept).ToList().ForEach(take => take.Supersede());
            kept.SelectMany(take => take.Monitor.Warnings(lead.Key)).ToList().ForEach(sink.Warn);
            if (lead.Count() > kept.Count)
            {
                sink.Warn(Invariant($"{lead.Key}: taken {lead.Count()} times; the best take is used"));
            }

            if (kept.Exists(take => take.IsUnsettled))
            {
                sink.Warn($"{lead.Key}: the baseline did not settle in time; check the electrodes");
            }
        }

        if (IsScan && plan.Leads.Select(NameOf).Except(leads.Select(lead => lead.Key)).ToList() is [_, ..] absent)
        {
            sink.Warn($"Not recorded: {string.Join(", ", absent)}");
        }

        if (IsScan && leads.Count > 2 && !selector.HasSeenStep)
        {
            sink.Warn("The baseline never jumped at a change of lead; if the leads look alike, the instrument "
                + "does not hear the tones, so check --tones-to, --tone-level and the output's volume");
        }
    }
}
