using System;
using Leadweave.Firmware.Bluetooth;
using Leadweave.Firmware.Hardware;
using Leadweave.Firmware.Sampling;
using Leadweave.Firmware.Sampling.Dma;
using Leadweave.Firmware.Scanning;
using Leadweave.Firmware.Settings;
using Leadweave.Protocol;
using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Startup
{
    /// <summary>A board's life from boot to restart.</summary>
    internal static class Application
    {
        // One tick of the runtime's scheduler.
        private const int IdleSleepMs = 10;

        // Lets the acknowledgement leave the radio, and slows a board down that fails at every boot.
        private const int RestartDelayMs = 300;

        // Left free for the interpreter's stack frames, for writing settings and for what the libraries allocate.
        private const int WorkingBytes = 6000;

        public static void Run(IMachine machine)
        {
            Identity? identity = null;
            try
            {
                byte[] firstName = BoardNames.FromNumber(machine.DrawRandom());
                identity = new Identity(new SettingsStore(machine.Slots), machine.DrawRandom(), firstName);
                Serve(machine, identity);
            }
            catch (Exception exception)
            {
                identity?.NoteRestart(ResetCause.UnhandledException, FailureText.Of("", exception));
            }
            finally
            {
                machine.Sleep(RestartDelayMs);
                machine.Restart();
            }
        }

        private static void Serve(IMachine machine, Identity identity)
        {
            Hello hello = identity.Hello;
            IClock clock = machine.Clock;
            IBoardPins pins = machine.OpenPins();
            IBoardLink uart = machine.OpenUart();
            ISampler sampler = OpenSampler(machine, identity);

            // The radio runs during the trial, because it takes time from the sample loop.
            var ble = new BleLink(machine.Radio, clock);
            var window = new PairingWindow(machine.Radio, pins, clock);
            bool hasRadio = TryStartRadio(machine.Radio, hello, ble, window);
            TryRates(identity, sampler, clock);

            // The ring comes last and takes what is left, because a heap with Bluetooth may have no room for the
            // largest.
            var ring = new ResendRing(ResendRing.MinBytes);
            var board = new Board(identity, sampler, pins, uart, clock, ring, hasRadio ? ble : null);
            ring.Grow(machine.CompactHeap() - WorkingBytes);
            hello.RingBytes = ring.CapacityBytes;

            while (!board.IsRestartDue)
            {
                bool worked = board.Poll();
                if (board.IsRecording)
                {
                    window.Close();
                    board.Record();
                    continue;
                }

                window.Poll(hasRadio && machine.IsButtonPressed);
                if (!worked)
                {
                    machine.Sleep(IdleSleepMs);
                }
            }
        }

        private static void TryRates(Identity identity, ISampler sampler, IClock clock)
        {
            Hello hello = identity.Hello;
            var trial = new RateTrial(identity, sampler, clock);
            hello.MaxRateOneChannelHz = trial.HighestRateHz(1, Start.MaxRateHz);
            hello.MaxRateThreeChannelsHz = hello.Sampler == SamplerKind.I2s
                ? 0
                : trial.HighestRateHz(LeadTable.MaxChannels, hello.MaxRateOneChannelHz);
        }

        // A board that cannot open its sampler must still start, or no host could give it another.
        private static ISampler OpenSampler(IMachine machine, Identity identity)
        {
            if (identity.Hello.Sampler == SamplerKind.Mcp3208)
            {
                try
                {
                    return new PolledSampler(machine.OpenMcp3208(), machine.Clock);
                }
                catch (Exception exception)
                {
                    Mention(identity.Hello, "no MCP3208: ", exception);
                    identity.FallBack();
                }
            }
            else if (identity.Hello.Sampler == SamplerKind.I2s)
            {
                // If this throws it may have kept hold of the converter. The board then restarts, and finds the mark.
                var sampler = new DmaSampler(machine.OpenI2s(), machine.Clock, identity);
                if (sampler.TryMeasure())
                {
                    return sampler;
                }

                identity.FallBack();
            }

            return new PolledSampler(machine.OpenInternalConverter(), machine.Clock);
        }

        private static bool TryStartRadio(IRadio radio, Hello hello, BleLink link, PairingWindow window)
        {
            try
            {
                radio.Start(hello.NameUtf8, link, window);
                return true;
            }
            catch (Exception exception)
            {
                Mention(hello, "no Bluetooth: ", exception);
                return false;
            }
        }

        private static void Mention(Hello hello, string prefix, Exception exception)
        {
            if (hello.ResetDetailUtf8.Length == 0)
            {
                hello.ResetDetailUtf8 = FailureText.Of(prefix, exception);
            }
        }
    }
}
