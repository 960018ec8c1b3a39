using Tmds.DBus;

namespace Leadweave.Devices.Tests.Links.Bluetooth;

/// <summary>BlueZ with one adapter, on a private bus.</summary>
internal sealed class MockBlueZ : IDisposable
{
    public const string AdapterPath = "/org/bluez/hci0";

    private readonly PrivateBus bus = new();
    private readonly Connection connection;
    private readonly List<MockBoard> boards = [];
    private (ObjectPath Path, string Capability)? agent;

    public MockBlueZ()
    {
        connection = new(bus.Address);
        connection.ConnectAsync().Wait();
        connection.RegisterObjectsAsync([new Root(this), new Agents(this), new Adapter(this)]).Wait();
        connection.RegisterServiceAsync("org.bluez").Wait();
    }

    public string Address => bus.Address;

    public bool HasAdapter { get; set; } = true;

    public bool IsPowered { get; set; } = true;

    public bool IsDiscovering { get; private set; }

    public static DBusException Error(string name, string message) => new($"org.bluez.Error.{name}", message);

    public MockBoard Add(MockBoard board)
    {
        board.ConfirmWithHost = ConfirmAsync;
        connection.RegisterObjectsAsync(board.Objects).Wait();
        boards.Add(board);
        return board;
    }

    public void Dispose()
    {
        boards.ForEach(board => board.Dispose());
        connection.Dispose();
        bus.Dispose();
    }

    // Whether an agent that can compare numbers confirmed. Tmds.DBus does not tell who called, so each peer is asked.
    private async Task<bool> ConfirmAsync(ObjectPath device)
    {
        if (agent is not (var path, "DisplayYesNo" or "KeyboardDisplay"))
        {
            return false;
        }

        foreach (string peer in (await connection.ListServicesAsync()).Where(name => name.StartsWith(':')))
        {
            try
            {
                await connection.CreateProxy<IHostAgent>(peer, path).RequestConfirmationAsync(device, 123456);
                return true;
            }
            catch (DBusException error) when (error.ErrorName.StartsWith("org.freedesktop", StringComparison.Ordinal))
            {
                // The agent is another peer's.
            }
        }

        throw Error("AuthenticationFailed", "Authentication Failed");
    }

    private sealed class Root(MockBlueZ bluez) : IMockObjectManager
    {
        public ObjectPath ObjectPath => ObjectPath.Root;

        public Task<IDictionary<ObjectPath, IDictionary<string, IDictionary<string, object>>>> GetManagedObjectsAsync()
        {
            (ObjectPath Path, string Kind, Dictionary<string, object> Properties)[] all =
            [
                (AdapterPath, "org.bluez.Adapter1", new() { ["Powered"] = bluez.IsPowered }),
                .. bluez.boards.SelectMany(board => board.Describe(bluez.IsDiscovering)),
            ];
            return Task.FromResult<IDictionary<ObjectPath, IDictionary<string, IDictionary<string, object>>>>(
                all.Where(_ => bluez.HasAdapter).ToDictionary(
                    one => one.Path,
                    IDictionary<string, IDictionary<string, object>> (one) =>
                        new Dictionary<string, IDictionary<string, object>> { [one.Kind] = one.Properties }));
        }
    }

    private sealed class Agents(MockBlueZ bluez) : IMockAgentManager
    {
        public ObjectPath ObjectPath => "/org/bluez";

        public Task RegisterAgentAsync(ObjectPath agent, string capability) =>
            Task.FromResult(bluez.agent = (agent, capability));

        public Task UnregisterAgentAsync(ObjectPath agent) => Task.FromResult(bluez.agent = null);
    }

    private sealed class Adapter(MockBlueZ bluez) : IMockAdapter
    {
        public ObjectPath ObjectPath => AdapterPath;

        public Task SetDiscoveryFilterAsync(IDictionary<string, object> filter) =>
            filter["UUIDs"] is string[] && filter["Transport"] is "le"
                ? Task.CompletedTask
                : throw Error("InvalidArguments", "Invalid arguments in method call");

        public Task StartDiscoveryAsync() => Task.FromResult(bluez.IsDiscovering = true);

        public Task StopDiscoveryAsync() => Task.FromResult(bluez.IsDiscovering = false);

        public Task RemoveDeviceAsync(ObjectPath device)
        {
            bluez.boards.Single(board => board.ObjectPath == device).Forget();
            return Task.CompletedTask;
        }
    }
}
