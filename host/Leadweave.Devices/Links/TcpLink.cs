using System.Net.Sockets;
using Leadweave.Core;

namespace Leadweave.Devices.Links;

/// <summary>A board behind a serial-to-network bridge, or the virtual board in another process.</summary>
internal sealed class TcpLink(HostAndPort address) : RealTimeLink($"tcp:{address}")
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private Socket? socket;

    private Socket Socket => socket ?? throw new IOException($"{Name} is closed.");

    public override void Open()
    {
        socket = new Socket(SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
            SendTimeout = (int)ConnectTimeout.TotalMilliseconds,
        };
        try
        {
            using var timeout = new CancellationTokenSource(ConnectTimeout);
            socket.ConnectAsync(address.Host, address.Port, timeout.Token).AsTask().GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException or ArgumentException)
        {
            Close();
            string why = failure is OperationCanceledException ? "no answer" : failure.Message.TrimEnd('.');
            throw new LeadweaveException(
                $"Cannot connect to {address} ({why}).",
                "Check the address, and that the bridge or `leadweave emulate --listen` is running there.",
                failure);
        }
    }

    public override int Read(byte[] buffer, TimeSpan timeout)
    {
        try
        {
            if (!Socket.Poll(timeout, SelectMode.SelectRead))
            {
                return 0;
            }

            int count = Socket.Receive(buffer);
            return count > 0 ? count : throw new IOException($"{address} closed the connection.");
        }
        catch (SocketException failure)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    public override void Write(byte[] bytes)
    {
        try
        {
            Socket.Send(bytes);
        }
        catch (SocketException failure)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    public override void Close()
    {
        socket?.Dispose();
        socket = null;
    }
}
