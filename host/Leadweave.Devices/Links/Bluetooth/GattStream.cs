using Leadweave.Protocol;
using Linux.Bluetooth;
using Tmds.DBus;

namespace Leadweave.Devices.Links.Bluetooth;

/// <summary>The board's two characteristics as a stream of bytes, for the length of one connection.</summary>
internal sealed class GattStream
{
    // Over a minute of any plan. Beyond that a notification is dropped, as by a serial port that nobody reads.
    private const int MaxWaitingPieces = 50_000;

    private static readonly Dictionary<string, object> WithResponse = new() { ["type"] = "request" };

    private readonly Queue<byte[]> pieces = new();
    private readonly object arrival = new();
    private readonly IGattCharacteristic1 commands;
    private readonly int pieceBytes;
    private ReadOnlyMemory<byte> unread;
    private bool hasEnded;

    /// <summary>Subscribes to a connected board, until <paramref name="bluez"/> is disposed.</summary>
    public GattStream(BlueZ bluez, BleBoard board)
    {
        (commands, int mtu) = bluez.Characteristic(board, GattService.CommandUuid);
        pieceBytes = GattService.PieceBytes(mtu);
        var stream = bluez.Characteristic(board, GattService.StreamUuid).Proxy;
        BlueZ.Await(bluez.Proxy<IDevice1>(board.Path).WatchPropertiesAsync(Accept));
        BlueZ.Await(stream.WatchPropertiesAsync(Accept));
        BlueZ.Await(stream.StartNotifyAsync());
    }

    /// <inheritdoc cref="IDeviceLink.Read"/>
    public int Read(byte[] buffer, TimeSpan timeout)
    {
        lock (arrival)
        {
            if (unread.IsEmpty && pieces.Count == 0 && !hasEnded)
            {
                Monitor.Wait(arrival, timeout);
            }

            if (unread.IsEmpty && pieces.TryDequeue(out byte[]? piece))
            {
                unread = piece;
            }

            int count = Math.Min(buffer.Length, unread.Length);
            unread[..count].CopyTo(buffer);
            unread = unread[count..];
            return count > 0 || !hasEnded ? count : throw new IOException("The board disconnected.");
        }
    }

    /// <inheritdoc cref="IDeviceLink.Write"/>
    public void Write(byte[] bytes)
    {
        foreach (byte[] piece in bytes.Chunk(pieceBytes))
        {
            BlueZ.Await(commands.WriteValueAsync(piece, WithResponse));
        }
    }

    // Runs on the bus's thread, in the order of arrival.
    private void Accept(PropertyChanges changes)
    {
        lock (arrival)
        {
            foreach (var change in changes.Changed)
            {
                if (change is { Key: "Value", Value: byte[] piece } && pieces.Count < MaxWaitingPieces)
                {
                    pieces.Enqueue(piece);
                }

                hasEnded |= change is { Key: "Connected", Value: false };
            }

            Monitor.Pulse(arrival);
        }
    }
}
