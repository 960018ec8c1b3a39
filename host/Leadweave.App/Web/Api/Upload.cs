using System.Text;
using Leadweave.Formats;
using Leadweave.Formats.Wfdb;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Leadweave.App.Web.Api;

/// <summary>Streams the files of a multipart request to disk, side by side, as a WFDB record needs them.</summary>
internal static class Upload
{
    public const long BytesPerMb = 1_000_000;

    // COR_E_IO: a body that ends too soon, and no failure of the disk.
    private const int NotFromTheSystem = unchecked((int)0x80131620);

    private const int MaxFiles = 1000;
    private const int MaxNameBytes = 200;

    /// <returns>One path for each recording among the files.</returns>
    public static async Task<IReadOnlyList<string>> ReceiveAsync(
        HttpContext context, TransferFolder folder, int limitMb)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limitMb * BytesPerMb;
        List<string> paths = [];
        try
        {
            var parts = new MultipartReader(BoundaryOf(context.Request), context.Request.Body);
            while (await parts.ReadNextSectionAsync(context.RequestAborted) is { } part)
            {
                string path = folder.PathOf(PlainName(part.AsFileSection()?.FileName));
                if (paths.Count == MaxFiles || File.Exists(path))
                {
                    throw ApiException.BadRequest($"Send at most {MaxFiles} files at a time, and no two of one name.");
                }

                await using var file = File.Create(path);
                await part.Body.CopyToAsync(file, context.RequestAborted);
                paths.Add(path);
            }
        }
        catch (BadHttpRequestException refusal) when (refusal.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new ApiException(
                refusal.StatusCode,
                $"The upload is larger than {limitMb} MB. "
                + "Send fewer files at a time, or start the server with a higher --max-upload.");
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException { HResult: NotFromTheSystem })
        {
            throw NotMultipart();
        }

        return paths.Count > 0 ? RecordingsAmong(paths, folder) : throw NotMultipart();
    }

    private static ApiException NotMultipart() =>
        ApiException.BadRequest("Send one or more files as multipart/form-data.");

    private static string BoundaryOf(HttpRequest request) =>
        request.GetTypedHeaders().ContentType?.Boundary.Value?.Trim('"') is { Length: > 0 } boundary
            ? boundary
            : throw NotMultipart();

    /// <summary>The last part of a name, without what any system would take for more than a name.</summary>
    private static string PlainName(string? given)
    {
        string last = (given ?? throw NotMultipart()).Split('/', '\\')[^1];
        string name = string.Concat(last.Select(c => char.IsControl(c) || "<>:\"|?*".Contains(c) ? '_' : c))
            .TrimEnd('.', ' ');
        bool isWindowsDevice = OperatingSystem.IsWindows() && name.Split('.')[0].TrimEnd().ToUpperInvariant()
            is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', _] or ['L', 'P', 'T', _];
        return name.Length > 0 && Encoding.UTF8.GetByteCount(name) <= MaxNameBytes && !isWindowsDevice
            ? name
            : throw ApiException.BadRequest(
                "A file's name is empty, reserved or too long. Rename it, and send it again.");
    }

    /// <summary>All but the signal and annotation files of WFDB records, which are read with their header.</summary>
    private static List<string> RecordingsAmong(List<string> paths, TransferFolder folder)
    {
        var usual = RecordingFile.FilesIn(folder.Path).ToHashSet();
        return paths.FindAll(path =>
            usual.Contains(path) || !File.Exists(Path.ChangeExtension(path, WfdbHeader.Extension)));
    }
}
