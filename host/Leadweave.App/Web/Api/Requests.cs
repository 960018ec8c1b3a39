using System.Globalization;
using System.Net.WebSockets;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Leadweave.App.Web.Api;

/// <summary>Reads the parts of a request, and refuses what does not fit.</summary>
internal static class Requests
{
    public const int MaxJsonBytes = 100_000;

    public static string Route(this HttpContext context, string name) => (string)context.Request.RouteValues[name]!;

    public static string? Text(this HttpContext context, string name) => NullIfBlank(context.Request.Query[name]);

    public static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    public static double? Number(this HttpContext context, string name, double lowest, double highest) =>
        context.Text(name) switch
        {
            null => null,
            var text when double.TryParse(text, CultureInfo.InvariantCulture, out double value)
                && value >= lowest && value <= highest => value,
            _ => throw ApiException.BadRequest($"{name} must be a number from {lowest} to {highest}."),
        };

    public static T? Word<T>(this HttpContext context, string name)
        where T : struct, Enum => context.Text(name) switch
        {
            null => null,
            var text when text.All(char.IsAsciiLetter) && Enum.TryParse(text, ignoreCase: true, out T word) => word,
            _ => throw ApiException.BadRequest(
                $"{name} must be one of {string.Join(", ", Enum.GetNames<T>()).ToLowerInvariant()}."),
        };

    public static bool Flag(this HttpContext context, string name) => context.Text(name) switch
    {
        null or "false" => false,
        "true" => true,
        _ => throw ApiException.BadRequest($"{name} must be true or false."),
    };

    public static async Task<T> Body<T>(this HttpContext context)
    {
        // A form on another site cannot send this type, which guards a browser that sends no Origin.
        if (!context.Request.HasJsonContentType())
        {
            throw new ApiException(StatusCodes.Status415UnsupportedMediaType, "Send the body as application/json.");
        }

        try
        {
            return await JsonSerializer.DeserializeAsync<T>(context.Request.Body, Replies.Json, context.RequestAborted)
                ?? throw new JsonException();
        }
        catch (JsonException mistake)
        {
            throw ApiException.BadRequest(
                $"The JSON has a missing, unknown or wrong member at {mistake.Path ?? "$"}. See docs/http-api.md.");
        }
    }

    public static Task<WebSocket> Socket(this HttpContext context) => context.WebSockets.IsWebSocketRequest
        ? context.WebSockets.AcceptWebSocketAsync()
        : throw ApiException.BadRequest("This route is a WebSocket. Connect to it as one.");
}
