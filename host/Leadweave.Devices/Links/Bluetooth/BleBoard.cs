namespace Leadweave.Devices.Links.Bluetooth;

/// <summary>A Leadweave board as BlueZ knows it.</summary>
/// <param name="Path">Its object on the bus.</param>
/// <param name="Name">Null until its scan response has been heard.</param>
/// <param name="SignalDbm">Null unless the current search has heard it.</param>
internal sealed record BleBoard(
    string Path, string Address, string? Name, bool IsPaired, bool IsConnected, int? SignalDbm)
{
    /// <summary>A connected board does not advertise.</summary>
    public bool IsInRange => IsConnected || SignalDbm is not null;

    public bool IsCalled(string nameOrAddress) =>
        Name == nameOrAddress || Address.Equals(nameOrAddress, StringComparison.OrdinalIgnoreCase);
}
