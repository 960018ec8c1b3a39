using Leadweave.Devices.Links;
using Leadweave.Testing;

namespace Leadweave.Devices.Tests.Links;

public class SerialPortsTests
{
    [Fact]
    public void A_usb_adapter_is_named_from_the_device_above_its_terminal()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The tree is Linux's.");
        using var sys = new ScratchFolder();
        string terminals = Directory.CreateDirectory(sys.File("class/tty")).FullName;
        Directory.CreateDirectory(sys.File("devices/usb1/1-2/1-2:1.0/ttyUSB0/tty/ttyUSB0"));
        Directory.CreateSymbolicLink($"{terminals}/ttyUSB0", "../../devices/usb1/1-2/1-2:1.0/ttyUSB0/tty/ttyUSB0");
        File.WriteAllText(sys.File("devices/usb1/product"), "Host controller\n");
        File.WriteAllText(sys.File("devices/usb1/1-2/product"), "CP2102 USB to UART Bridge Controller\n");

        Assert.Equal("CP2102 USB to UART Bridge Controller", SerialPorts.ProductOf("/dev/ttyUSB0", terminals));
        Assert.Null(SerialPorts.ProductOf("/dev/ttyUSB1", terminals));
    }
}
