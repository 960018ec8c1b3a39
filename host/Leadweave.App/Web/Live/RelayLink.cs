using Leadweave.Core;
using Leadweave.Devices.Links;

namespace Leadweave.App.Web.Live;

/// <summary>A board behind a browser. Opening it again finds the relay that the browser has made since.</summary>
/// <param name="current">The relay of this name now, or null while there is none.</param>
internal sealed class RelayLink(string name, Func<Relay?> current) : RealTimeLink(name)
{
    private Relay? relay;
    private ReadOnlyMemory<byte> unread;

    private Relay Relay => relay is not null && relay == current() ? relay : throw new IOException($"{Name} has gone.");

    public override void Open()
    {
        relay = current() ?? throw new LeadweaveException(
            $"No browser is connected to {Name}.", "Connect to the board in the page again.");

        // What came while nobody listened may be from before the board's last start.
        while (relay.FromBoard.TryTake(out _))
        {
        }
    }

    public override int Read(byte[] buffer, TimeSpan timeout)
    {
        if (unread.IsEmpty && Relay.FromBoard.TryTake(out byte[]? chunk, timeout))
        {
            unread = chunk;
        }

        int count = Math.Min(unread.Length, buffer.Length);
        unread[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    public override void Write(byte[] bytes) => Relay.ToBoard.Writer.TryWrite([.. bytes]);

    public override void Close() => (relay, unread) = (null, default);
}
