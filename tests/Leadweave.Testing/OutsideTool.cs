using System.Diagnostics;
using Xunit;

namespace Leadweave.Testing;

public sealed record ProcessResult(int ExitCode, string Output, string Error);

/// <summary>Other people's programs, which check the product from outside.</summary>
public static class OutsideTool
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    /// <summary>The program's path. Where it is missing, the calling test is skipped, or in CI fails.</summary>
    public static string Require(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Require(path is not null, $"{name} is not installed.");
        return path!;
    }

    /// <summary>Where the system lacks something that the calling test needs, it is skipped, or in CI fails.</summary>
    public static void Require(bool isThere, string lack)
    {
        Assert.SkipWhen(!isThere && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), lack);
        Assert.True(isThere, lack);
    }

    public static ProcessResult Run(string name, params string[] arguments) =>
        Run(new ProcessStartInfo(Require(name), arguments));

    public static ProcessResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeLimit))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end within {TimeLimit}.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }
}
