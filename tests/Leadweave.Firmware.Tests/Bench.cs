using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling;
using Leadweave.Firmware.Settings;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests;

/// <summary>The firmware between fake hardware and a scripted host. The fakes allocate nothing while it runs.</summary>
internal sealed class Bench : IClock, IConverter, IBoardPins, IBoardLink
{
    public const int BootId = 77;
    public static readonly int Zero = NominalScales.Internal.ZeroCount;

    private const int PollUs = 50;

    private readonly Queue<byte> toBoard = new(1 << 16);
    private readonly List<byte> toHost = new(1 << 20);
    private readonly FrameDecoder decoder = new();

    public Bench(int sequenceLimit = int.MaxValue, long startUs = 0, ISettingsSlots? slots = null)
    {
        NowUs = startUs;
        var identity = new Identity(new(slots ?? new FlashSlots()), BootId, "unnamed"u8.ToArray());
        Board = new(identity, new PolledSampler(this, this), this, this, this, sequenceLimit);
    }

    public Board Board { get; }

    public long NowUs { get; set; }

    /// <summary>What the converter gives, by channel. By default the address shows in the count.</summary>
    public Func<int, int>? Signal { get; set; }

    public int Address { get; private set; }

    public bool IsLedLit { get; private set; }

    public List<(long AtUs, string Pin, int Value)> Switches { get; } = new(1000);

    /// <summary>The most that one write takes; 0 blocks the link.</summary>
    public int WriteBytes { get; set; } = 128;

    public int BytesSent { get; private set; }

    public static Start Plan(int rateHz, params (int Lead, int Samples)[] steps)
    {
        var plan = new Start { Run = 1, BootId = BootId, RateHz = rateHz };
        Array.ForEach(steps, step => plan.AddStep(step.Lead, step.Samples));
        return plan;
    }

    public void Send(IPayload command, int version = Frame.Version) => Send(new FrameEncoder().Encode(command, version));

    public void Send(byte[] bytes) => Array.ForEach(bytes, toBoard.Enqueue);

    public void Spin(double seconds, int pollUs = PollUs)
    {
        for (long untilUs = NowUs + (long)(seconds * 1e6); NowUs < untilUs; NowUs += pollUs)
        {
            Board.Poll();
        }
    }

    /// <summary>Sends a command, lets time pass, and returns all that the board has sent since the last call.</summary>
    public List<IMessage> Run(IPayload? command, double seconds = 0.02)
    {
        if (command is not null)
        {
            Send(command);
        }

        Spin(seconds);
        List<IMessage> messages = [];
        foreach (byte[] piece in toHost.Chunk(Frame.MaxBytes))
        {
            decoder.Append(piece, 0, piece.Length);
            while (decoder.Next() == DecodeResult.Frame)
            {
                messages.Add(decoder.Type switch
                {
                    MessageType.Hello => new Hello(),
                    MessageType.Status => new Status(),
                    MessageType.Ack => new Ack(),
                    _ => new Samples(),
                });
                Assert.True(decoder.TryRead(messages[^1]));
            }
        }

        toHost.Clear();
        Assert.Equal(0, decoder.DiscardedBytes);
        return messages;
    }

    public AckResult Answer(IPayload command) => Run(command).OfType<Ack>().Single().Result;

    public Status Status() => Run(new Query(MessageType.GetStatus)).OfType<Status>().Last();

    int IConverter.MaxRateHz(int channels) => channels == 1 ? 2000 : MaxFrankRateHz;

    public int MaxFrankRateHz { get; set; } = 2000;

    void IConverter.Open(int channels)
    {
    }

    int IConverter.Read(int channel) => Signal?.Invoke(channel) ?? Zero + Address + 20 * channel;

    int IBoardPins.ReadBatteryMillivolts() => 7000;

    void IBoardPins.SetAddress(int address) => Switches.Add((NowUs, "address", Address = address));

    void IBoardPins.SetFastRestore(bool closed) => Switches.Add((NowUs, "restore", closed ? 1 : 0));

    void IBoardPins.SetRecordingLed(bool lit) => IsLedLit = lit;

    int IBoardLink.Read(byte[] buffer, int offset, int count)
    {
        count = Math.Min(count, toBoard.Count);
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = toBoard.Dequeue();
        }

        return count;
    }

    int IBoardLink.Write(byte[] buffer, int offset, int count)
    {
        count = Math.Min(count, WriteBytes);
        toHost.AddRange(buffer.AsSpan(offset, count));
        BytesSent += count;
        return count;
    }
}
