using System.Globalization;
using Leadweave.Core.Recordings;
using Leadweave.Devices.Acquisition;
using Microsoft.Data.Sqlite;

namespace Leadweave.App.Archive;

/// <summary>A folder of subjects and their studies. Any number of processes may read it and record into it at once.</summary>
internal sealed class StudyArchive(string folder)
{
    private const string FolderVariable = "LEADWEAVE_ARCHIVE";

    private const string SelectHeaders = $"""
        SELECT {Subjects.Columns}, key, studies.id, started_at, protocol, device, simulated, notes, state, duration_s
        FROM studies LEFT JOIN subjects ON subjects.id = subject_id
        """;

    private readonly ArchiveDatabase database = new(folder);

    public static string DefaultFolder => Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } chosen
        ? chosen
        : Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "leadweave");

    public string Folder => folder;

    public bool Exists => File.Exists(database.Path);

    /// <summary>The studies in the order in which they were added.</summary>
    public IReadOnlyList<StudyHeader> List() => !Exists ? [] : database.Read<IReadOnlyList<StudyHeader>>(
        connection => [.. connection.Query($"{SelectHeaders} ORDER BY key", ReadHeader).Select(study => study.Header)]);

    /// <summary>The study with this id, or null.</summary>
    public Recording? Find(string id) => !Exists ? null : database.Read(connection =>
        connection.Query($"{SelectHeaders} WHERE studies.id = $1", ReadHeader, id).ToList() is [var (key, header)]
            ? Load(connection, key, header)
            : null);

    public StudyWriter Begin(StudyHeader header)
    {
        var connection = database.OpenOrCreate();
        try
        {
            return database.Guard(() =>
            {
                // A person's ECG is forced to the disk, against a power cut too. A simulated one can be made again.
                connection.Run($"PRAGMA synchronous = {(header.IsSimulated ? "NORMAL" : "FULL")}");
                if (header.Subject is not null)
                {
                    Subjects.CheckAgreement(connection, header.Subject);
                }

                return new StudyWriter(database, connection, header);
            });
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static (long Key, StudyHeader Header) ReadHeader(SqliteDataReader row)
    {
        DateTimeOffset? startedAt = row.TextOrNull(6) is { } time ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture) : null;
        return (row.GetInt64(4), new(row.GetString(5), startedAt, row.GetString(7))
        {
            Subject = Subjects.Read(row),
            Device = row.TextOrNull(8),
            IsSimulated = row.GetBoolean(9),
            Notes = row.TextOrNull(10),
            State = Enum.Parse<StudyState>(row.GetString(11)),
            DurationS = row.GetDouble(12),
        });
    }

    private static (Take Take, bool IsSuperseded) ReadTake(SqliteDataReader row)
    {
        var scale = new Calibration(row.GetDouble(5), row.GetDouble(6), row.TextOrNull(7))
        {
            ClipLowCount = row.NumberOrNull(8),
            ClipHighCount = row.NumberOrNull(9),
        };
        return (new(row.GetInt32(1), row.GetString(2), row.GetDouble(3), row.GetDouble(4), scale), row.GetBoolean(10));
    }

    private static Recording Load(SqliteConnection connection, long key, StudyHeader header)
    {
        var study = new StudyAssembler();
        foreach ((var take, bool isSuperseded) in connection.Query("SELECT * FROM takes WHERE study = $1", ReadTake, key))
        {
            study.BeginTake(take);
            if (isSuperseded)
            {
                study.Supersede(take.Number);
            }
        }

        var blocks = connection.Query(
            "SELECT take, first_index, counts FROM blocks WHERE study = $1",
            row => (Take: row.GetInt32(0), FirstIndex: row.GetInt64(1), Counts: CountBlob.Decode((byte[])row[2])),
            key);
        foreach (var block in blocks)
        {
            study.Add(block.Take, block.FirstIndex, block.Counts);
        }

        if (header.State == StudyState.Unfinished)
        {
            study.Warn("The study is unfinished: it is still being recorded, or its recorder was cut off");
        }

        foreach (string warning in connection.Query("SELECT text FROM warnings WHERE study = $1 ORDER BY rowid", row => row.GetString(0), key))
        {
            study.Warn(warning);
        }

        return study.ToRecording() with
        {
            StudyId = header.Id,
            Subject = header.Subject,
            StartedAt = header.StartedAt,
            Device = header.Device,
            Notes = header.Notes,
            IsSimulated = header.IsSimulated,
        };
    }
}
