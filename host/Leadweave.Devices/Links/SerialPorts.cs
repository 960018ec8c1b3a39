using System.IO.Ports;

namespace Leadweave.Devices.Links;

/// <summary>This computer's serial ports. None is opened, since that can reset whatever is on it.</summary>
internal static class SerialPorts
{
    private const string LinuxTerminals = "/sys/class/tty";

    // A terminal's folder lies below its USB interface's, and that below the USB device's.
    private const int MaxLevelsBelowUsbDevice = 4;

    public static IEnumerable<string> Names() => SerialPort.GetPortNames().Distinct().Order(StringComparer.Ordinal);

    /// <summary>The product name of the USB adapter behind a port, where the system tells it.</summary>
    public static string? ProductOf(string port, string terminals = LinuxTerminals)
    {
        try
        {
            var folder = Directory.ResolveLinkTarget(Path.Combine(terminals, Path.GetFileName(port)), true)
                as DirectoryInfo;
            for (int level = 0; folder is not null && level <= MaxLevelsBelowUsbDevice; level++, folder = folder.Parent)
            {
                if (folder.GetFiles("product") is [var product])
                {
                    return File.ReadAllText(product.FullName).Trim();
                }
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Not Linux, or the adapter was just unplugged.
        }

        return null;
    }
}
