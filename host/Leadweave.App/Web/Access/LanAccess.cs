using System.Buffers.Text;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Leadweave.App.Web.Access;

/// <summary>What serving a network takes: this computer's names, a certificate for them, and a token.</summary>
internal sealed class LanAccess : IDisposable
{
    private const int TokenBytes = 16;

    private LanAccess(IReadOnlyList<string> hostNames, X509Certificate2 certificate) =>
        (HostNames, Certificate) = (hostNames, certificate);

    /// <summary>The addresses, likeliest first, and then the names.</summary>
    public IReadOnlyList<string> HostNames { get; }

    public X509Certificate2 Certificate { get; }

    /// <summary>New at every start, so that a restart shuts out every phone.</summary>
    public string Token { get; } = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(TokenBytes));

    /// <param name="folder">Where the certificate is kept.</param>
    public static LanAccess Create(string folder, IEnumerable<IPAddress> addresses)
    {
        string name = Environment.MachineName.ToLowerInvariant();
        bool isUsable = Ascii.IsValid(name) && Uri.CheckHostName(name) == UriHostNameType.Dns;
        string[] own =
            [.. addresses.Select(address => address.ToString()), .. isUsable ? [name, $"{name}.local"] : (string[])[]];
        string[] names = [.. own.Union(["localhost", IPAddress.Loopback.ToString()])];
        return new(names, ServerCertificate.LoadOrCreate(folder, names));
    }

    /// <summary>
    /// Those of an interface with a gateway come first: the others tend to be virtual machines' networks.
    /// </summary>
    public static IEnumerable<IPAddress> OwnAddresses() => NetworkInterface.GetAllNetworkInterfaces()
        .Where(network => network.OperationalStatus != OperationalStatus.Down)
        .Select(network => network.GetIPProperties())
        .OrderByDescending(network => network.GatewayAddresses.Count > 0)
        .SelectMany(network => network.UnicastAddresses, (_, unicast) => unicast.Address)
        .Where(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address));

    public bool Admits(string? token) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token ?? ""), Encoding.UTF8.GetBytes(Token));

    public void Dispose() => Certificate.Dispose();
}
