using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Leadweave.Testing;

namespace Leadweave.Page.Tests;

/// <summary>
/// Web Bluetooth for a page, with the virtual board behind it. bluetooth-adapter.js is its half in the page.
/// </summary>
internal sealed partial class EmulatedAdapter(IPage page, RunningCommand board, TcpClient radio) : IAsyncDisposable
{
    public static async Task<EmulatedAdapter> InstallAsync(IPage page)
    {
        var board = new RunningCommand("emulate", "--listen", "127.0.0.1:0");
        var radio = new TcpClient { NoDelay = true };
        await radio.ConnectAsync(IPEndPoint.Parse(board.ReadLine()["tcp:".Length..]));
        var stream = radio.GetStream();
        byte[] buffer = new byte[1 << 16];
        await page.ExposeFunctionAsync("radioWrite", (string base64) => stream.Write(Convert.FromBase64String(base64)));
        await page.ExposeFunctionAsync("radioRead", () =>
            stream.DataAvailable ? Convert.ToBase64String(buffer, 0, stream.Read(buffer)) : "");

        // The service is the firmware's own, so a page that asks for another finds nothing.
        string firmware =
            await File.ReadAllTextAsync(Repository.PathOf("shared", "Leadweave.Protocol", "GattService.cs"));
        string uuids = string.Join(
            ", ", UuidConstant().Matches(firmware).Select(match => $"{match.Groups[1]}: {match.Groups[2]}"));
        string adapter = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "bluetooth-adapter.js"));
        await page.AddInitScriptAsync($"const gatt = {{ {uuids} }};\n{adapter}");
        return new(page, board, radio);
    }

    public Task SetInReachAsync(bool isInReach) =>
        page.EvaluateAsync("isInReach => setBoardInReach(isInReach)", isInReach);

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        radio.Dispose();
        board.Dispose();
    }

    [GeneratedRegex("""(\w+Uuid) = ("[^"]+")""")]
    private static partial Regex UuidConstant();
}
