using Leadweave.Testing;

[assembly: AssemblyFixture(typeof(Leadweave.Page.Tests.Chromium))]

// The virtual board runs in real time, and two at once would starve each other on a small machine.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Leadweave.Page.Tests;

/// <summary>The system's Chromium, headless and shared by all tests. It can reach loopback and nothing else.</summary>
public sealed class Chromium : IAsyncDisposable
{
    /// <summary>Only a failing test waits this long.</summary>
    public const float PatienceMs = 120_000;

    private IPlaywright? playwright;
    private IBrowser? browser;

    public async Task<IBrowser> StartAsync()
    {
        string path = OutsideTool.Require("chromium");
        SetDefaultExpectTimeout(PatienceMs);
        playwright ??= await Playwright.CreateAsync();
        return browser ??= await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = path,
            Timeout = PatienceMs,
            Args =
            [
                "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
                "--disable-gpu", "--no-first-run", "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
            ],
        });
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }
}
