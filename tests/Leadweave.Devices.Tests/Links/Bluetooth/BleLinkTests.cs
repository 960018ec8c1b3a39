using Leadweave.Devices.Acquisition;
using Leadweave.Devices.Links.Bluetooth;

namespace Leadweave.Devices.Tests.Links.Bluetooth;

public sealed class BleLinkTests : IDisposable
{
    private static readonly StudyPlan ShortScan = StudyPlan.TwelveLead(0.05);

    private readonly MockBlueZ bluez = new();

    public void Dispose() => bluez.Dispose();

    private BleLink LinkTo(string name) => new(name, bluez.Address);

    [Theory]
    [InlineData(23, 20)]
    [InlineData(null, 20)]
    [InlineData(247, 97)]
    public void A_study_is_the_same_as_over_a_wire_at_any_mtu(int? mtu, int longestWrite)
    {
        var board = bluez.Add(new("Lab 3") { IsPaired = true, TrustsHost = true, Mtu = (ushort?)mtu });
        using (var link = LinkTo("Lab 3"))
        {
            Assert.Equal(VirtualStudy.Record(ShortScan).Rows(), VirtualStudy.Record(ShortScan, link).Rows());
        }

        Assert.Equal(longestWrite, board.LongestWrite);
        Assert.False(board.IsConnected);
    }

    [Fact]
    public void A_disconnect_in_mid_study_loses_no_sample()
    {
        var board = bluez.Add(new("Lab 3") { IsButtonPressed = true, DropAfter = 100 });
        using var link = LinkTo("Lab 3");

        var study = VirtualStudy.Record(ShortScan, link);

        Assert.Equal(VirtualStudy.Record(ShortScan).Rows(), study.Rows());
        Assert.True(study.Link.FramesResent > 0);
        Assert.True(board.Connections >= 2);
    }

    [Fact]
    public void Pairing_needs_the_button_and_leaves_no_useless_bond_without_it()
    {
        var board = bluez.Add(new("Lab 3"));
        using var link = LinkTo("24:0a:c4:00:00:12");

        Assert.StartsWith("Press its button", Assert.Throws<NotPairedException>(link.Open).Remedy);
        Assert.False(board.IsPaired || board.IsConnected);

        board.IsButtonPressed = true;
        link.Open();
        Assert.True(board.IsPaired && board.TrustsHost && board.IsConnected);
        Assert.False(bluez.IsDiscovering);
    }

    [Fact]
    public void A_bond_that_the_board_has_lost_is_replaced()
    {
        var board = bluez.Add(new("Lab 3") { IsPaired = true, TrustsHost = false, IsButtonPressed = true });
        using var link = LinkTo("Lab 3");

        link.Open();

        Assert.True(board.TrustsHost);
    }

    [Fact]
    public void Reconnecting_neither_pairs_nor_removes_a_bond()
    {
        var board = bluez.Add(new("Lab 3") { IsPaired = true, TrustsHost = true, IsButtonPressed = true });
        using var link = LinkTo("Lab 3");
        link.Open();
        link.Close();
        board.TrustsHost = false;

        Assert.Throws<NotPairedException>(link.Open);
        Assert.True(board.IsPaired && !board.TrustsHost);
    }

    [Fact]
    public async Task The_agent_confirms_no_other_device() =>
        await Assert.ThrowsAsync<Tmds.DBus.DBusException>(
            () => new PairingAgent("/org/bluez/hci0/dev_1").RequestConfirmationAsync("/org/bluez/hci0/dev_2", 0));
}
