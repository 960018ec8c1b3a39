using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling;
using Leadweave.Firmware.Settings;
using Leadweave.OnBoard;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests;

/// <summary>The firmware between fake hardware and a scripted host. The fakes allocate nothing while it runs.</summary>
internal sealed class Bench : ITestClock, IConverter, IBoardPins
{
    public const int BootId = 77;
    public static readonly int Zero = NominalScales.Internal.ZeroCount;

    private const int PollUs = 50;

    public Bench(
        int sequenceLimit = int.MaxValue,
        long startUs = 0,
        ISettingsSlots? slots = null,
        Func<Bench, ISampler>? sampler = null,
        Func<Bench, IBoardLink>? secondLink = null)
    {
        NowUs = startUs;
        Identity = new(new(slots ?? new FlashSlots()), BootId, "unnamed"u8.ToArray());
        Identity.Hello.MaxRateOneChannelHz = Identity.Hello.MaxRateThreeChannelsHz = Start.MaxRateHz;
        Board = new(
            Identity,
            sampler?.Invoke(this) ?? new PolledSampler(this, this),
            this,
            Link,
            this,
            new(sequenceLimit: sequenceLimit),
            secondLink?.Invoke(this));
    }

    public Board Board { get; }

    public Identity Identity { get; }

    public ScriptedLink Link { get; } = new();

    public long NowUs { get; set; }

    /// <summary>What the converter gives, by channel. By default the address shows in the count.</summary>
    public Func<int, int>? Signal { get; set; }

    public int Address { get; private set; }

    public bool IsLedLit { get; private set; }

    public int BatteryReadings { get; private set; }

    public List<(long AtUs, string Pin, int Value)> Switches { get; } = new(1000);

    public static Start Plan(int rateHz, params (int Lead, int Samples)[] steps)
    {
        var plan = new Start { Run = 1, BootId = BootId, RateHz = rateHz };
        Array.ForEach(steps, step => plan.AddStep(step.Lead, step.Samples));
        return plan;
    }

    public void Pass(long us) => NowUs += us;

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
            Link.Send(command);
        }

        Spin(seconds);
        var messages = Link.Receive();
        Assert.Equal(0, Link.DiscardedBytes);
        return messages;
    }

    public AckResult Answer(IPayload command) => Run(command).OfType<Ack>().Single().Result;

    public Status Status() => Run(new Query(MessageType.GetStatus)).OfType<Status>().Last();

    void IConverter.Open(int channels)
    {
    }

    int IConverter.Read(int channel) => Signal?.Invoke(channel) ?? Zero + Address + 20 * channel;

    int IBoardPins.ReadBatteryMillivolts()
    {
        BatteryReadings++;
        return 7000;
    }

    void IBoardPins.SetAddress(int address) => Switches.Add((NowUs, "address", Address = address));

    void IBoardPins.SetFastRestore(bool closed) => Switches.Add((NowUs, "restore", closed ? 1 : 0));

    void IBoardPins.SetRecordingLed(bool lit) => IsLedLit = lit;
}
