using Leadweave.Core;
using Leadweave.Devices.Links.Bluetooth;

namespace Leadweave.Devices.Tests.Links.Bluetooth;

public sealed class BleBoardsTests : IDisposable
{
    private readonly MockBlueZ bluez = new();

    public void Dispose() => bluez.Dispose();

    private static string Refusal(string name, string busAddress)
    {
        using var link = new BleLink(name, busAddress) { SearchTime = TimeSpan.Zero };
        return Assert.Throws<LeadweaveException>(link.Open).Message;
    }

    [Fact]
    public void The_list_has_boards_in_range_and_paired_ones_and_connects_to_none()
    {
        var near = bluez.Add(new("Near", "24:0A:C4:00:00:01"));
        bluez.Add(new("Away", "24:0A:C4:00:00:02") { IsInRange = false, IsPaired = true });
        bluez.Add(new("Unknown", "24:0A:C4:00:00:03") { IsInRange = false });
        bluez.Add(new("Chest strap", "24:0A:C4:00:00:04") { Service = "0000180d-0000-1000-8000-00805f9b34fb" });

        Assert.Equal(
            [("Away", true, null), ("Near", false, -58)],
            BleBoards.List(bluez.Address).Select(board => (board.Name!, board.IsPaired, board.SignalDbm)));
        Assert.Equal(0, near.Connections);
    }

    [Fact]
    public void A_wrong_name_a_shared_name_and_a_board_out_of_range_each_get_their_remedy()
    {
        bluez.Add(new("Twin", "24:0A:C4:00:00:01"));
        bluez.Add(new("Twin", "24:0A:C4:00:00:02"));
        bluez.Add(new("Away", "24:0A:C4:00:00:03") { IsInRange = false, IsPaired = true });

        Assert.EndsWith("In range: Twin, Twin.", Refusal("Twni", bluez.Address));
        Assert.EndsWith("ble:24:0A:C4:00:00:01 or ble:24:0A:C4:00:00:02.", Refusal("Twin", bluez.Address));
        Assert.Contains("switched on, in range", Refusal("Away", bluez.Address));
    }

    [Fact]
    public void No_bus_no_service_no_adapter_and_no_power_each_get_their_cause()
    {
        using var emptyBus = new PrivateBus();
        Assert.StartsWith("The Bluetooth service is not running", Refusal("Lab 3", emptyBus.Address));
        Assert.StartsWith(
            "The Bluetooth service is not running", Refusal("Lab 3", emptyBus.Address.Split(',')[0] + "-missing"));

        bluez.IsPowered = false;
        Assert.StartsWith("Bluetooth is switched off", Refusal("Lab 3", bluez.Address));
        bluez.HasAdapter = false;
        Assert.StartsWith("This computer has no Bluetooth adapter", Refusal("Lab 3", bluez.Address));
    }
}
