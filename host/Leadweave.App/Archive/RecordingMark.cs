namespace Leadweave.App.Archive;

/// <summary>
/// Tells a study that some process is still recording from one whose recorder was killed: both are unfinished. The mark
/// is a lock on an empty file, which the system releases however its process ends.
/// </summary>
internal static class RecordingMark
{
    /// <returns>Null where it cannot be set, which is no reason to refuse a recording.</returns>
    public static IDisposable? Set(StudyArchive archive, string studyId)
    {
        try
        {
            return new FileStream(
                PathOf(archive, studyId), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0,
                FileOptions.DeleteOnClose);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Also clears away the file that a killed recorder has left.</summary>
    public static bool IsSet(StudyArchive archive, StudyHeader study)
    {
        if (study.State != StudyState.Unfinished || !File.Exists(PathOf(archive, study.Id)))
        {
            return false;
        }

        using var taken = Set(archive, study.Id);
        return taken is null;
    }

    private static string PathOf(StudyArchive archive, string studyId) =>
        Path.Combine(archive.Folder, $"{studyId}.recording");
}
