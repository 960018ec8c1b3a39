using Leadweave.App.Archive;
using Leadweave.Core;
using Leadweave.Devices.Acquisition;

namespace Leadweave.App.Boards;

internal static class ArchivedRecording
{
    /// <summary>Records into the archive, and leaves the study marked with how it ended.</summary>
    /// <exception cref="LeadweaveException">It failed; the remedy names the study where any of it was stored.</exception>
    public static void Record(Recorder recorder, StudyWriter writer, string studyId, CancellationToken stop)
    {
        try
        {
            bool isComplete = recorder.Record(stop);
            if (!isComplete)
            {
                writer.Warn("The recording was stopped before its planned end");
            }

            writer.Finish(isComplete ? StudyState.Complete : StudyState.Stopped);
        }
        catch (LeadweaveException failure) when (writer.IsStored)
        {
            TryMarkAsFailed(writer, failure);
            throw new LeadweaveException(
                failure.Cause, $"{failure.Remedy} What was recorded until then is in the archive as {studyId}.", failure);
        }

        if (!writer.IsStored)
        {
            throw new LeadweaveException(
                "The recording was stopped before its first sample.", "Nothing was stored; record again.");
        }
    }

    private static void TryMarkAsFailed(StudyWriter writer, LeadweaveException failure)
    {
        try
        {
            writer.Warn($"The recording was cut short. {failure.Cause.TrimEnd('.')}");
            writer.Finish(StudyState.Failed);
        }
        catch (LeadweaveException)
        {
            // Where the archive itself is what failed, the study stays unfinished, which says as much.
        }
    }
}
