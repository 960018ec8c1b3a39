using System.CommandLine;
using Leadweave.App.CommandLine;

namespace Leadweave.App.Archive;

/// <summary>The option <c>--archive</c>.</summary>
internal sealed class ArchiveOption
{
    private readonly Option<string?> folder = new("--archive")
    {
        HelpName = "DIR",
        Description = "The archive of studies; by default the one in your data folder.",
    };

    /// <summary>Adds the option to <paramref name="command"/>.</summary>
    public ArchiveOption(Command command) => command.Add(folder);

    public StudyArchive Get(ParseResult parsed) => parsed.GetValue(folder) switch
    {
        "" => throw new UsageException("--archive needs the name of a folder."),
        var given => new(given ?? StudyArchive.DefaultFolder),
    };
}
