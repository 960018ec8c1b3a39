using Leadweave.Core;
using Leadweave.Core.Recordings;

namespace Leadweave.Formats;

/// <summary>Joins recordings of one lead each into a study in which the leads follow each other.</summary>
internal static class SequentialStudy
{
    /// <summary>
    /// The real pause between two files is unknown; any keeps an interval from being measured across it.
    /// </summary>
    private const double PauseS = 1;

    public static Recording Read(IReadOnlyList<string> paths, ReadOptions options)
    {
        if (paths.Count == 0 || options.LeadNames.Count > 0 && options.LeadNames.Count != paths.Count)
        {
            throw new LeadweaveException(
                Invariant($"There are {paths.Count} files and {options.LeadNames.Count} names."),
                "Give --names one lead for each file.");
        }

        var parts = paths.Select(path => RecordingFile.Read(path, options with { LeadNames = [] })).ToList();
        string[] leads = ChooseLeads(paths, parts, options.LeadNames);
        List<Segment> segments = [];
        List<Annotation> annotations = [];
        foreach (var (part, lead) in parts.Zip(leads))
        {
            // Whole seconds keep files of one rate on one grid of sample times.
            double shiftS =
                (segments is [.., var last] ? Math.Ceiling(last.EndS) + PauseS : 0) - part.EcgSegments.First().StartS;
            segments.AddRange(part.EcgSegments.Select(segment =>
                segment with { Lead = lead, Label = lead, StartS = segment.StartS + shiftS }));
            annotations.AddRange(part.Annotations.Select(annotation =>
                annotation with { TimeS = annotation.TimeS + shiftS, Lead = lead }));
        }

        var subjects = parts.Select(part => part.Subject).OfType<Subject>().Distinct().ToList();
        var warnings = parts.Zip(leads)
            .SelectMany(file => file.First.Warnings.Select(warning => (Text: warning, Lead: file.Second)))
            .GroupBy(warning => warning.Text, warning => warning.Lead)
            .Select(same => same.Count() == parts.Count ? same.Key : $"{string.Join(", ", same)}: {same.Key}");
        return new(segments)
        {
            Subject = subjects is [var only] ? only : null,
            StartedAt = parts[0].StartedAt,
            Device = parts[0].Device,
            IsSimulated = parts.Any(part => part.IsSimulated),
            Annotations = annotations,
            Warnings = subjects.Count > 1 ? [.. warnings, "The files name different subjects."] : [.. warnings],
        };
    }

    /// <summary>
    /// A one-lead recorder calls every recording by the same name, lead I on a watch, wherever it was held. So the
    /// files' own lead names count only where they all differ, and else the names of the files do.
    /// </summary>
    private static string[] ChooseLeads(IReadOnlyList<string> paths, List<Recording> parts, IReadOnlyList<string> names)
    {
        foreach (var (path, part) in paths.Zip(parts).Where(file => file.Second.Leads.Count != 1))
        {
            throw new LeadweaveException(
                Invariant($"{path} holds {part.Leads.Count} ECG leads."), "Give --sequential files of one lead each.");
        }

        string?[] own = [.. parts.Select(part => LeadNames.Standard(part.Leads[0]))],
        fromPaths = [.. paths.Select(LeadInName)];
        string?[][] choices = names.Count > 0
            ? [[.. names.Select(LeadNames.Canonical)]]
            : [[.. own.Zip(fromPaths, (inside, outside) => inside ?? outside)], fromPaths];
        return choices.FirstOrDefault(leads =>
            leads.OfType<string>().Distinct().Count() == paths.Count)?.OfType<string>().ToArray()
            ?? throw new LeadweaveException(
                "The files do not tell which lead each holds, or two hold the same.",
                "Name the leads in the files' order with --names I,II,V1,…, or name each file after its lead.");
    }

    /// <summary>The lead in a name such as "V1.csv" or "anna_lead-aVF.txt", where it has just one.</summary>
    private static string? LeadInName(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string[] words = name.Split(' ', '_', '-', '.', ',', '(', ')');
        return LeadNames.Standard(name)
            ?? (words.Select(LeadNames.Standard).OfType<string>().Distinct().ToList() is [var lead] ? lead : null);
    }
}
