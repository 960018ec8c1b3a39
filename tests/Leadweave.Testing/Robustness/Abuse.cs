using System.Globalization;
using Xunit.Sdk;

namespace Leadweave.Testing.Robustness;

/// <summary>The seed and the size of every test of docs/robustness.md.</summary>
public static class Abuse
{
    private const string SeedVariable = "LEADWEAVE_SEED";
    private const string FullVariable = "LEADWEAVE_FULL";

    private static readonly int Seed = Environment.GetEnvironmentVariable(SeedVariable) is { Length: > 0 } seed
        ? int.Parse(seed, CultureInfo.InvariantCulture)
        : 1;

    private static readonly bool IsFull = Environment.GetEnvironmentVariable(FullVariable) is not (null or "" or "0");

    public static int Size(int quick, int full) => IsFull ? full : quick;

    /// <summary>Runs a test on a thread of its own, so that a hang fails too. A failure names the seed.</summary>
    public static async Task Run(Action<Random> test)
    {
        try
        {
            await Task.Factory.StartNew(() => test(new(Seed)), TaskCreationOptions.LongRunning)
                .WaitAsync(TimeSpan.FromMinutes(Size(quick: 8, full: 120)));
        }
        catch (Exception failure) when (failure is not SkipException)
        {
            throw new XunitException($"Failed with {SeedVariable}={Seed} {FullVariable}={Size(0, 1)}", failure);
        }
    }

    /// <summary>One of the choices, each as likely as the others.</summary>
    public static T Pick<T>(this Random random, params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];
}
