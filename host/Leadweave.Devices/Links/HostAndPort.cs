using System.Globalization;

namespace Leadweave.Devices.Links;

internal sealed record HostAndPort(string Host, int Port)
{
    /// <summary>Reads "HOST:PORT", with an IPv6 address in square brackets. Null where it is neither.</summary>
    public static HostAndPort? TryParse(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = colon < 0 ? "" : text[..colon].Trim('[', ']');
        return host.Length > 0 && ushort.TryParse(text[(colon + 1)..], CultureInfo.InvariantCulture, out ushort port)
            ? new(host, port)
            : null;
    }

    public override string ToString() =>
        Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
