using Leadweave.Emulator.Links;
using Leadweave.Protocol.Framing;
using Leadweave.Protocol.Messages;

namespace Leadweave.Emulator.Tests;

public class VirtualSettingsTests
{
    [Fact]
    public void Settings_outlast_a_restart_and_a_repeated_restart_does_nothing()
    {
        var board = new VirtualBoard(new());
        var decoder = new FrameDecoder();
        var hello = new Hello();
        void Send(IPayload command)
        {
            board.WriteFromHost(new FrameEncoder().Encode(command));
            board.RunUntil(board.Now + TimeSpan.FromSeconds(2));
            byte[] bytes = new byte[4096];
            decoder.ForEachFrame(
                bytes.AsSpan(0, board.ReadForHost(bytes)),
                () => Assert.True(decoder.Type != MessageType.Hello || decoder.TryRead(hello)));
        }

        Send(new Configure
        {
            Fields = SettingFields.Name | SettingFields.Sampler,
            NameUtf8 = "Lab 3"u8.ToArray(),
            Sampler = SamplerKind.I2s,
        });
        var restart = new Restart { BootId = hello.BootId };
        Send(restart);
        int secondBoot = hello.BootId;
        Send(restart);

        Assert.NotEqual(restart.BootId, secondBoot);
        Assert.Equal((secondBoot, ResetCause.Requested), (hello.BootId, hello.ResetCause));
        Assert.Equal((SamplerKind.I2s, 0), (hello.Sampler, hello.MaxRateThreeChannelsHz));
        Assert.Equal("Lab 3"u8, hello.NameUtf8);
    }
}
