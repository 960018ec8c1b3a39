using System.Collections.Concurrent;
using Leadweave.Emulator;
using Leadweave.Emulator.Serving;
using Leadweave.Protocol;
using Tmds.DBus;

namespace Leadweave.Devices.Tests.Links.Bluetooth;

/// <summary>
/// A device of the mock BlueZ: the virtual board behind the GATT service and pairing rules of a real one.
/// </summary>
internal sealed class MockBoard(string name, string address = "24:0A:C4:00:00:12") : IMockDevice, IHostPort
{
    private readonly BlockingCollection<byte[]> written = [];
    private readonly CancellationTokenSource stop = new();
    private Thread? firmware;
    private Action<PropertyChanges>? changed;
    private Action<PropertyChanges>? notify;
    private bool isKnown;
    private bool isResolved;
    private bool isSubscribed;
    private bool hasAcceptedWrite;
    private int notifications;
    private int connectsToRefuse;

    public ObjectPath ObjectPath => $"{MockBlueZ.AdapterPath}/dev_{address.Replace(':', '_')}";

    public string DeviceName => $"ble:{name}";

    /// <summary>Null for a BlueZ too old to tell it, at MTU 23.</summary>
    public ushort? Mtu { get; init; } = 23;

    public string Service { get; init; } = GattService.ServiceUuid;

    public bool IsInRange { get; init; } = true;

    public bool IsButtonPressed { get; set; }

    /// <summary>Whether the host has a bond. The board may have lost its half.</summary>
    public bool IsPaired { get; set; }

    public bool TrustsHost { get; set; }

    /// <summary>After this many notifications the connection drops, and the first try to make it again fails.</summary>
    public int? DropAfter { get; init; }

    public bool IsConnected { get; private set; }

    public int Connections { get; private set; }

    public int LongestWrite { get; private set; }

    public Func<ObjectPath, Task<bool>>? ConfirmWithHost { get; set; }

    public IDBusObject[] Objects =>
        [this, new Characteristic(this, CommandPath), new Characteristic(this, StreamPath)];

    private string CommandPath => $"{ObjectPath}/service0010/char0011";

    private string StreamPath => $"{ObjectPath}/service0010/char0013";

    private int PieceBytes => (Mtu ?? 23) - 3;

    public IEnumerable<(ObjectPath, string, Dictionary<string, object>)> Describe(bool isDiscovering)
    {
        bool isHeard = isDiscovering && IsInRange && !IsConnected;
        isKnown |= isHeard || IsPaired;
        if (!isKnown)
        {
            yield break;
        }

        yield return (ObjectPath, "org.bluez.Device1", Properties(
            ("Address", address),
            ("Name", name),
            ("UUIDs", new[] { Service }),
            ("Paired", IsPaired),
            ("Connected", IsConnected),
            ("RSSI", isHeard ? (short)-58 : null)));
        if (isResolved)
        {
            const string Kind = "org.bluez.GattCharacteristic1";
            yield return (CommandPath, Kind, Properties(("UUID", GattService.CommandUuid), ("MTU", Mtu)));
            yield return (StreamPath, Kind, Properties(("UUID", GattService.StreamUuid), ("MTU", Mtu)));
        }
    }

    public Task ConnectAsync()
    {
        if (!isKnown || !IsInRange || connectsToRefuse-- > 0)
        {
            throw MockBlueZ.Error("Failed", "le-connection-abort-by-local");
        }

        if (firmware is null)
        {
            firmware = new(() => BoardServer.Serve(new VirtualBoard(new()), this, stop.Token));
            firmware.Start();
        }

        IsConnected = true;
        Connections++;
        return Task.CompletedTask;
    }

    public Task DisconnectAsync()
    {
        IsConnected = isResolved = isSubscribed = hasAcceptedWrite = false;
        changed?.Invoke(PropertyChanges.ForProperty("Connected", false));
        return Task.CompletedTask;
    }

    // Without the button, or without an agent, pairing falls back to Just Works: it succeeds, and is worth nothing.
    public async Task PairAsync()
    {
        TrustsHost = IsPaired
            ? throw MockBlueZ.Error("AlreadyExists", "Already Exists")
            : IsButtonPressed && await ConfirmWithHost!(ObjectPath);
        IsPaired = true;
    }

    public void Forget()
    {
        DisconnectAsync();
        IsPaired = isKnown = false;
    }

    public Task<object> GetAsync(string property)
    {
        // As with BlueZ, the services are not yet known when Connect returns.
        bool wasResolved = isResolved;
        isResolved = IsConnected;
        return Task.FromResult<object>(property == "ServicesResolved" ? wasResolved : IsConnected);
    }

    public Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler)
    {
        changed = handler;
        return Task.FromResult<IDisposable>(Stream.Null);
    }

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        byte[] piece = written.TryTake(out byte[]? taken, timeout) ? taken : [];
        piece.CopyTo(buffer, 0);
        return piece.Length;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (byte[] piece in bytes.ToArray().Chunk(PieceBytes).Where(_ => isSubscribed && hasAcceptedWrite))
        {
            notify!(PropertyChanges.ForProperty("Value", piece));
            if (++notifications == DropAfter)
            {
                connectsToRefuse = 1;
                DisconnectAsync();
            }
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        firmware?.Join();
        stop.Dispose();
        written.Dispose();
    }

    private static Dictionary<string, object> Properties(params (string Name, object? Value)[] all) =>
        all.Where(one => one.Value is not null).ToDictionary(one => one.Name, one => one.Value!);

    private sealed class Characteristic(MockBoard board, string path) : IMockCharacteristic
    {
        public ObjectPath ObjectPath => path;

        public Task WriteValueAsync(byte[] value, IDictionary<string, object> options)
        {
            board.hasAcceptedWrite =
                !board.IsConnected ? throw MockBlueZ.Error("Failed", "Not connected")
                : path != board.CommandPath || options["type"] is not "request"
                    ? throw MockBlueZ.Error("NotSupported", "Operation is not supported")
                : !(board.IsPaired && board.TrustsHost) ? throw MockBlueZ.Error("NotPermitted", "Not paired")
                : value.Length > board.PieceBytes ? throw MockBlueZ.Error("InvalidArguments", "Invalid Length")
                : true;
            board.LongestWrite = Math.Max(board.LongestWrite, value.Length);
            board.written.Add(value);
            return Task.CompletedTask;
        }

        public Task StartNotifyAsync() => Task.FromResult(board.isSubscribed = path == board.StreamPath);

        public Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler)
        {
            board.notify = path == board.StreamPath ? handler : board.notify;
            return Task.FromResult<IDisposable>(Stream.Null);
        }
    }
}
