using System.Runtime.CompilerServices;

namespace Leadweave.App.Tests;

/// <summary>Keeps every test, and every process that one starts, away from this computer's Bluetooth.</summary>
internal static class NoSystemBus
{
    public const string Variable = "DBUS_SYSTEM_BUS_ADDRESS";

    [ModuleInitializer]
    public static void Hide() =>
        Environment.SetEnvironmentVariable(
            Variable, $"unix:path={Path.GetTempPath()}leadweave-no-bus-{Guid.NewGuid():N}");
}
