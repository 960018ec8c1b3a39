using System.Globalization;

namespace Leadweave.Page.Tests;

/// <summary>Measures the live view in real time, so it runs only when asked for. docs/web.md has the command.</summary>
public sealed class LongRun(Chromium chromium)
{
    private const int Periods = 6;
    private const double LatencyLimitMs = 150;

    // A frame counts as on the screen at the animation frame after the one that drew its last sample.
    private const string Probe = """
        const waiting = [];
        window.probe = { latencies: [], frames: [] };
        window.WebSocket = class extends WebSocket {
          constructor(url) {
            super(url);
            this.addEventListener("message", ({ data }) => {
              const { receivedAtUnixMs, startS, rateHz, values } = JSON.parse(data);
              if (receivedAtUnixMs) waiting.push({ receivedAtUnixMs, lastS: startS + (values[0].length - 1) / rateHz });
            });
          }
        };
        let lastMs;
        requestAnimationFrame(function look(nowMs) {
          const drawnS = Number(document.querySelector("[data-drawn-s]")?.dataset.drawnS);
          while (waiting[0]?.lastS <= drawnS) probe.latencies.push(Date.now() - waiting.shift().receivedAtUnixMs);
          if (lastMs) probe.frames.push(nowMs - lastMs);
          lastMs = nowMs;
          requestAnimationFrame(look);
        });
        """;

    [Fact(Explicit = true)]
    public async Task The_live_view_stays_prompt_and_its_memory_flat()
    {
        double minutes =
            double.Parse(Environment.GetEnvironmentVariable("LEADWEAVE_MINUTES") ?? "60", CultureInfo.InvariantCulture);
        await using var bench = await Bench.StartAsync(chromium, isPhone: false);
        await bench.Page.AddInitScriptAsync(Probe);
        await bench.GoAsync("record");
        await bench.Labelled("Device").SelectOptionAsync("virtual");
        await bench.PressAsync(bench.Labelled("Single lead"));
        await bench.PressAsync("Start recording");
        await Expect(bench.Labelled("Signal")).ToHaveTextAsync("Good");
        var devTools = await bench.Page.Context.NewCDPSessionAsync(bench.Page);
        List<double> latenciesMs = [], heapsMb = [];
        for (int period = 1; period <= Periods; period++)
        {
            await Task.Delay(TimeSpan.FromMinutes(minutes / Periods), TestContext.Current.CancellationToken);
            double[] latest = await bench.Page.EvaluateAsync<double[]>("probe.latencies.splice(0)");
            double[] framesMs = await bench.Page.EvaluateAsync<double[]>("probe.frames.splice(0)");
            await devTools.SendAsync("HeapProfiler.collectGarbage");
            heapsMb.Add(
                (await devTools.SendAsync("Runtime.getHeapUsage"))!.Value.GetProperty("usedSize").GetDouble() / 1e6);
            latenciesMs.AddRange(latest);
            TestContext.Current.TestOutputHelper!.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"{period * minutes / Periods:0.#} min: latency median {Quantile(latest, 0.5)}, "
                + $"99 % {Quantile(latest, 0.99)}, "
                + $"most {latest.Max()} ms; {1000 / framesMs.Average():0} frames/s; page {heapsMb[^1]:0.00} MB; "
                + $"server {bench.Server.ResidentBytes / 1e6:0} MB"));
        }

        Assert.InRange(heapsMb[^1], 0, 1.25 * heapsMb[1]);
        Assert.InRange(Quantile(latenciesMs, 0.99), 0, LatencyLimitMs);
    }

    private static double Quantile(IReadOnlyList<double> values, double share) =>
        values.Order().ElementAt((int)(share * (values.Count - 1)));
}
