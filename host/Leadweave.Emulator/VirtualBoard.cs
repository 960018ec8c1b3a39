using Leadweave.Emulator.Instrument;
using Leadweave.Emulator.Links;
using Leadweave.Firmware;
using Leadweave.Firmware.Sampling;
using Leadweave.Firmware.Settings;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Emulator;

/// <summary>
/// The real firmware on a model of the instrument, in simulated time. Bytes go in and come out as on a board's UART.
/// </summary>
internal sealed class VirtualBoard
{
    private const int IdlePollUs = 1000;
    private const int BootDurationUs = 800_000;

    // What an ESP32's boot ROM prints; a host must see past it.
    private static readonly byte[] BootText =
        "ets Jul 29 2019 12:21:46\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n"u8.ToArray();

    private readonly SimulatedClock clock;
    private readonly VirtualFlash flash = new();
    private readonly Faults faults;
    private readonly VirtualInstrument instrument;
    private readonly VirtualUart uart;
    private readonly FaultyChannel toBoard;
    private readonly FaultyChannel toHost;
    private readonly FrameDecoder commands = new();
    private PolledSampler sampler;
    private Board firmware;
    private long nextPollUs;
    private bool hasRebooted;
    private bool hasNewHost;
    private bool isStudyInterrupted;

    public VirtualBoard(VirtualBoardOptions options)
    {
        faults = options.Faults;
        clock = new(faults.Instrument.ClockFactor) { BootUs = -(long)options.Uptime.TotalMicroseconds };
        instrument = new(options, clock);

        // Random numbers of their own, so that faults never change a sample.
        toBoard = new(faults, new Random(options.Seed ^ 0x5A5A), () => StudyTimeS);
        toHost = new(faults, new Random(options.Seed ^ 0x3C3C), () => StudyTimeS);
        uart = new(options.BaudRate, clock, toBoard, toHost);
        (sampler, firmware) = Boot(null);
    }

    public TimeSpan Now => TimeSpan.FromMicroseconds(clock.NowUs);

    public bool IsLedLit => instrument.IsLedLit;

    public bool HasBytesForHost => toHost.HasBytes;

    private double? StudyTimeS => (clock.NowUs - instrument.StudyStartUs) / 1e6;

    public void WriteFromHost(ReadOnlySpan<byte> bytes)
    {
        toBoard.Write(bytes);
        commands.ForEachFrame(bytes, () =>
        {
            // A host that asks the board who it is has come for a new study, unless a restart made it ask.
            hasNewHost |= commands.Type == MessageType.GetHello && !isStudyInterrupted;
        });
    }

    public int ReadForHost(Span<byte> buffer) => toHost.Read(buffer);

    /// <summary>
    /// Advances to a time, or only until there are bytes for the host. The firmware runs at times of its own, so how
    /// the caller cuts time up changes nothing.
    /// </summary>
    public void RunUntil(TimeSpan time, bool stopForBytes = false)
    {
        long untilUs = (long)time.TotalMicroseconds;
        while (nextPollUs <= untilUs)
        {
            clock.NowUs = nextPollUs;
            Poll();
            if (stopForBytes && HasBytesForHost)
            {
                return;
            }
        }

        clock.NowUs = Math.Max(clock.NowUs, untilUs);
    }

    private void Poll()
    {
        if (!hasRebooted && StudyTimeS >= faults.RebootAtS)
        {
            hasRebooted = true;
            isStudyInterrupted = firmware.IsRecording || faults.Outages.Any(outage => outage.Covers(StudyTimeS));
            Reboot(ResetCause.LowVoltage);
            return;
        }

        if (hasNewHost && !firmware.IsRecording)
        {
            hasNewHost = false;
            instrument.ExpectNewStudy();
        }

        uart.Drain();
        if (firmware.IsRestartDue && uart.IsEmpty)
        {
            Reboot(null);
            return;
        }

        for (bool worked = true; worked;)
        {
            long startUs = sampler.StartUs;
            worked = firmware.Poll();
            if (sampler.StartUs != startUs)
            {
                instrument.BeginRun(clock.TimeOf(sampler.StartUs));
                isStudyInterrupted = false;
            }
        }

        nextPollUs = firmware.IsRecording
            ? AfterStall(clock.TimeOf(sampler.DueUs) + instrument.NextPollingDelayUs())
            : clock.NowUs + IdlePollUs;
    }

    private long AfterStall(long pollUs)
    {
        long startUs = instrument.StudyStartUs!.Value;
        var stall = faults.Stalls.FirstOrDefault(span => span.Covers((pollUs - startUs) / 1e6));
        return stall is null ? pollUs : startUs + (long)Math.Ceiling(stall.EndS * 1e6);
    }

    private void Reboot(ResetCause? cause)
    {
        clock.BootUs = clock.NowUs;
        nextPollUs = clock.NowUs + BootDurationUs;
        (sampler, firmware) = Boot(cause);
    }

    // Without a cause the firmware gives its own.
    private (PolledSampler, Board) Boot(ResetCause? cause)
    {
        instrument.SetFastRestore(false);
        instrument.SetRecordingLed(false);
        toHost.Write(BootText);
        var identity = new Identity(new(flash), Random.Shared.Next(), "Leadweave virtual board"u8.ToArray());
        identity.Hello.IsSimulated = true;
        identity.Hello.ResetCause = cause ?? identity.Hello.ResetCause;
        identity.Hello.MaxRateOneChannelHz = Start.MaxRateHz;
        identity.Hello.MaxRateThreeChannelsHz = identity.Hello.Sampler == SamplerKind.I2s ? 0 : Start.MaxRateHz;
        instrument.Sampler = identity.Hello.Sampler;
        var polled = new PolledSampler(instrument, clock);
        return (polled, new Board(identity, polled, instrument, uart, clock));
    }
}
