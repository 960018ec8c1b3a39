using System.Text.Json;
using Leadweave.App.Archive;
using Leadweave.App.CommandLine;
using Leadweave.App.Web.Review;
using Leadweave.Core;
using Leadweave.Core.Recordings;
using Leadweave.Core.Sound;
using Leadweave.Formats;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Leadweave.App.Web.Api;

/// <summary>Studies as entries of the archive: list, import, edit, delete and export.</summary>
internal sealed class StudyRoutes(ServerOptions options, OpenStudies studies)
{
    private const string Wfdb = "wfdb";

    private static IEnumerable<string> ExportFormats => OutputFormats.Extensions.Split(", ")
        .Select(extension => extension is ".hea" or ".dat" ? Wfdb : extension[1..]).Distinct();

    public void AddTo(IEndpointRouteBuilder api)
    {
        api.MapGet("/server", context => context.Reply(new
        {
            Product.Version,
            Product.Caveat,
            MaxUploadBytes = Upload.BytesPerMb * options.MaxUploadMb,
            ExportFormats,
        }));
        api.MapGet("/studies", context => context.ReplyWith(json =>
        {
            json.WriteStartArray();
            options.Archive.Search(context.Text("search")).ToList().ForEach(study =>
                StudyHeaderJson.Write(json, study));
            json.WriteEndArray();
        }));
        api.MapPost("/studies", ImportAsync);
        api.MapGet("/studies/{id}", ShowAsync);
        api.MapPut("/studies/{id}", EditAsync);
        api.MapDelete("/studies/{id}", DeleteAsync);
        api.MapGet("/studies/{id}/export/{format}", ExportAsync);
    }

    private Task ShowAsync(HttpContext context) =>
        context.ReplyWith(json => StudyHeaderJson.Write(json, studies.HeaderOf(context.Route("id"))));

    private async Task EditAsync(HttpContext context)
    {
        var given = await context.Body<StudyBody>();
        string id = studies.HeaderOf(context.Route("id")).Id;
        options.Archive.Edit(id, Requests.NullIfBlank(given.SubjectId), Requests.NullIfBlank(given.Notes));
        await ShowAsync(context);
    }

    private Task DeleteAsync(HttpContext context)
    {
        var study = studies.HeaderOf(context.Route("id"));
        if (RecordingMark.IsSet(options.Archive, study))
        {
            throw ApiException.Conflict("This study is being recorded. Stop the recording first.");
        }

        options.Archive.Delete(study.Id);
        studies.CloseAll();
        return context.ReplyDone();
    }

    private async Task ImportAsync(HttpContext context)
    {
        var read = new ReadOptions
        {
            RateHz = context.Number("rateHz", Limits.LowestRateHz, Limits.HighestRateHz),
            Unit = context.Text("unit"),
            CountsPerMillivolt = context.Number("gain", 0, Limits.LargestValue),
            LeadNames = context.Text("names")?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Kind = context.Word<SignalKind>("kind"),
            Encoding = context.Text("encoding"),
            Sound = new() { Modulation = context.Word<Modulation>("modulation") },
        };
        using var folder = new TransferFolder();
        var paths = await Upload.ReceiveAsync(context, folder, options.MaxUploadMb);
        await context.ReplyWith(json =>
        {
            json.WriteStartArray();
            foreach (string path in paths)
            {
                json.WriteStartObject();
                json.WriteString("file", Path.GetFileName(path));
                Import(json, folder, () =>
                    options.Archive.Import(Read(path), Path.GetFileName(path), context.RequestAborted));
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });

        Recording Read(string path)
        {
            var recording = RecordingFile.Read(path, read);
            return context.Text("subjectId") is { } id ? recording with { Subject = new(id) } : recording;
        }
    }

    private static void Import(Utf8JsonWriter json, TransferFolder folder, Func<(StudyHeader, bool)> import)
    {
        try
        {
            (var header, bool isNew) = import();
            json.WriteBoolean("added", isNew);
            json.WritePropertyName("study");
            StudyHeaderJson.Write(json, header);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            json.WriteString("error", folder.Unmentioned(Failures.Explain(failure)));
        }
    }

    private async Task ExportAsync(HttpContext context)
    {
        string format = context.Route("format");
        if (!ExportFormats.Contains(format))
        {
            throw ApiException.BadRequest($"That is no export format. Use one of {string.Join(", ", ExportFormats)}.");
        }

        var study = studies.Open(context.Route("id"));
        var write = new WriteOptions { Anonymize = context.Flag("anonymize") };

        // An id is made of digits, so a file's name needs no escaping. It does tell the date.
        string name = write.Anonymize ? "study" : study.Header.Id;
        using var folder = new TransferFolder();
        try
        {
            string path = folder.PathOf(format == Wfdb ? $"{name.Replace('-', '_')}.hea" : $"{name}.{format}");
            var written = RecordingFile.Write(study.Recording, path, write, context.RequestAborted);
            context.Response.Headers["Leadweave-Warnings"] =
                JsonSerializer.Serialize(written.Warnings.Select(folder.Unmentioned));
            await using var file = File.OpenRead(format == Wfdb ? folder.Zip(written.Files, $"{name}.zip") : path);
            context.Response.ContentType = "application/octet-stream";
            context.Response.ContentLength = file.Length;
            context.Response.Headers.ContentDisposition = $"attachment; filename=\"{Path.GetFileName(file.Name)}\"";
            await file.CopyToAsync(context.Response.Body, context.RequestAborted);
        }
        catch (LeadweaveException failure)
        {
            throw new LeadweaveException(folder.Unmentioned(failure.Cause), failure.Remedy, failure);
        }
    }

    private sealed record StudyBody(string? SubjectId, string? Notes);
}
