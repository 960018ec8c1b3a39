using System.Diagnostics;

namespace Leadweave.Page.Tests;

/// <summary>A <c>leadweave</c> process that keeps running, and the address that it prints first.</summary>
internal sealed record RunningCommand(Process Process, string Address) : IDisposable
{
    public static async Task<RunningCommand> StartAsync(params string[] args)
    {
        var process = Process.Start(new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "leadweave.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        string? address = await process.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);
        return new(process, address ?? throw new InvalidOperationException(await errors));
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
    }
}
