using Leadweave.Protocol.Messages;

namespace Leadweave.Firmware.Tests.Scanning;

public class AllocationTests
{
    [Fact]
    public void Nothing_is_allocated_from_the_start_command_on()
    {
        var resend = new Resend { Run = 1 };
        resend.AddRange(3, 20);
        long Allocated()
        {
            var bench = new Bench();
            long bytes = 0;
            foreach (var command in new IPayload[]
            {
                Bench.Plan(500, (0, 500), (1, 500), (2, 0)), resend, new Query(MessageType.GetStatus),
                new Query(MessageType.GetHello), new Query((MessageType)0x33), new Restart(),
                new Configure { NameUtf8 = new byte[9] }, new RunCommand { Run = 1 },
            })
            {
                bench.Link.Send(command);

                // Empties this thread's allocation buffer, whose unused rest a background collection would count.
                GC.Collect();
                bytes -= GC.GetAllocatedBytesForCurrentThread();
                bench.Spin(3);
                bytes += GC.GetAllocatedBytesForCurrentThread();
            }

            Assert.InRange(bench.Link.BytesSent, 25000, 40000);
            return bytes;
        }

        // The first pass runs static constructors and the compiler.
        Allocated();
        Assert.Equal(0, Allocated());
    }
}
