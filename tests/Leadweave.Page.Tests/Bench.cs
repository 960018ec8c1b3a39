using System.Text.Json;
using Leadweave.Core.Recordings;
using Leadweave.Formats;
using Leadweave.Testing;

namespace Leadweave.Page.Tests;

/// <summary>
/// <c>leadweave serve</c> on an empty archive, and a browser window on it. When it is put away, the page must have
/// thrown nothing, broken no content policy and asked no other server for anything.
/// </summary>
internal sealed class Bench : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<string> faults = [];
    private IBrowserContext? context;
    private RunningCommand? server;

    public RunningCommand Server => server!;

    public IPage Page { get; private set; } = null!;

    public bool IsPhone { get; private init; }

    private string Origin { get; set; } = "";

    public static async Task<Bench> StartAsync(Chromium chromium, bool isPhone, params string[] options)
    {
        bool isBuilt = System.Reflection.Assembly.Load("leadweave")
            .GetManifestResourceInfo("page/index.html") is not null;
        const string Missing = "The page is not built; that needs Node.js and npm.";
        Assert.SkipWhen(!isBuilt && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), Missing);
        Assert.True(isBuilt, Missing);
        var browser = await chromium.StartAsync();
        var bench = new Bench { IsPhone = isPhone };
        bench.context = await browser.NewContextAsync(new()
        {
            ViewportSize = isPhone ? new() { Width = 390, Height = 844 } : new() { Width = 1360, Height = 900 },
            HasTouch = isPhone,
            IsMobile = isPhone,
        });
        bench.context.SetDefaultTimeout(Chromium.PatienceMs);

        // A search would use this machine's own radio and ports.
        await bench.context.RouteAsync("**/devices?search=true", route => route.FulfillAsync(new() { Body = "[]" }));
        bench.server = new(["serve", "--port", "0", "--archive", bench.folder.File("archive"), .. options]);
        bench.Origin = bench.server.ReadLine();
        await bench.OpenWindowAsync();
        return bench;
    }

    /// <summary>Closes the window that there is, and opens another.</summary>
    public async Task OpenWindowAsync()
    {
        await (Page?.CloseAsync() ?? Task.CompletedTask);
        Page = await context!.NewPageAsync();
        Page.PageError += (_, error) => faults.Add(error);
        Page.Console += (_, message) => faults.AddRange(
            message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal)
                ? [message.Text]
                : []);
        Page.Request += (_, request) =>
            faults.AddRange(request.Url.Contains(Origin, StringComparison.Ordinal) ? [] : [request.Url]);
    }

    public Task GoAsync(string route) => Page.GotoAsync($"{Origin}#/{route}");

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name });

    public ILocator Labelled(string name) => Page.GetByLabel(name, new() { Exact = true });

    public ILocator Figure(string name) => Page.Locator($"dt:text-is('{name}') + dd");

    /// <summary>With a finger on a phone, and otherwise with the mouse.</summary>
    public Task PressAsync(ILocator target) => IsPhone ? target.TapAsync() : target.ClickAsync();

    public Task PressAsync(string button) => PressAsync(Button(button));

    public async Task DragAsync(ILocator target, float rightPx, float downPx)
    {
        (float x, float y) = await MiddleOfAsync(target);
        if (IsPhone)
        {
            await TouchAsync([(x, y)], [(x + rightPx / 2, y + downPx / 2)], [(x + rightPx, y + downPx)]);
            return;
        }

        await Page.Mouse.MoveAsync(x, y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(x + rightPx, y + downPx, new() { Steps = 4 });
        await Page.Mouse.UpAsync();
    }

    /// <summary>Doubles the scale: by a pinch on a phone, and otherwise by Ctrl and the wheel.</summary>
    public async Task ZoomInAsync(ILocator target)
    {
        (float x, float y) = await MiddleOfAsync(target);
        if (IsPhone)
        {
            await TouchAsync([(x - 32, y), (x + 32, y)], [(x - 32, y), (x + 96, y)]);
            return;
        }

        await Page.Mouse.MoveAsync(x, y);
        await Page.Keyboard.DownAsync("Control");
        await Page.Mouse.WheelAsync(0, -200);
        await Page.Keyboard.UpAsync("Control");
    }

    /// <summary>Waits until a canvas is drawn on across most of its width.</summary>
    public async Task ExpectInkAsync(string canvas, double shareOfWidth = 0.6)
    {
        const string Script = """
            ([name, share]) => {
              const canvas = document.querySelector(`canvas[aria-label^="${name}"], [aria-label="${name}"] canvas`);
              if (!canvas?.width || !canvas.clientWidth) return false;
              const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              const columns = new Set();
              for (let i = 3; i < data.length; i += 4) if (data[i] > 60) columns.add((i >> 2) % canvas.width);
              return columns.size > share * canvas.width;
            }
            """;
        await UntilAsync(Script, new object[] { canvas, shareOfWidth });
    }

    /// <summary>
    /// Polls from outside, as the page's content policy forbids the code that Playwright's own waiting makes.
    /// </summary>
    public async Task UntilAsync(string condition, object? argument = null)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(Chromium.PatienceMs));
        while (!await Page.EvaluateAsync<bool>(condition, argument))
        {
            Assert.False(
                patience.IsCancellationRequested, $"Never true for {JsonSerializer.Serialize(argument)}: {condition}");
            await Task.Delay(100, TestContext.Current.CancellationToken);
        }
    }

    public async Task ExpectToFitAsync() => Assert.Equal(
        Page.ViewportSize!.Width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

    public string Write(Recording recording, string name) =>
        RecordingFile.Write(recording, folder.File(name), cancellation: TestContext.Current.CancellationToken).Files[0];

    public string PathOf(string name) => folder.File(name);

    /// <returns>The id of the study.</returns>
    public async Task<string> ImportAsync(Recording recording)
    {
        var form = context!.APIRequest.CreateFormData().Append("file", new FilePayload
        {
            Name = "study.lws",
            MimeType = "application/octet-stream",
            Buffer = await File.ReadAllBytesAsync(
                Write(recording, $"{Guid.NewGuid()}.lws"), TestContext.Current.CancellationToken),
        });
        var response = await context.APIRequest.PostAsync($"{Origin}api/studies", new() { Multipart = form });
        return (await response.JsonAsync())!.Value[0].GetProperty("study").GetProperty("id").GetString()!;
    }

    public async Task<JsonElement> GetAsync(string path) =>
        JsonElement.Parse(await (await context!.APIRequest.GetAsync($"{Origin}api/{path}")).TextAsync());

    public async ValueTask DisposeAsync()
    {
        await context!.DisposeAsync();
        server?.Dispose();
        folder.Dispose();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static async Task<(float X, float Y)> MiddleOfAsync(ILocator target)
    {
        await target.EvaluateAsync("element => element.scrollIntoView({ block: 'center' })");
        var box = (await target.BoundingBoxAsync())!;
        return (MathF.Round(box.X + box.Width / 2), MathF.Round(box.Y + box.Height / 2));
    }

    /// <param name="moments">Where the fingers are put down, and then each place that they move to.</param>
    private async Task TouchAsync(params (float X, float Y)[][] moments)
    {
        var input = await context!.NewCDPSessionAsync(Page);

        // The events are dated well apart. A quick gesture would end in a fling, and the next tap would only stop that.
        const double MomentS = 0.2;
        double startS = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() / 1000.0 - moments.Length * MomentS;
        foreach ((int moment, var fingers) in moments.Append([]).Index())
        {
            await input.SendAsync("Input.dispatchTouchEvent", new()
            {
                ["type"] = moment == 0 ? "touchStart" : fingers.Length > 0 ? "touchMove" : "touchEnd",
                ["timestamp"] = startS + moment * MomentS,
                ["touchPoints"] = fingers.Select((finger, id) => new { id, x = finger.X, y = finger.Y }).ToArray(),
            });
        }
    }
}
