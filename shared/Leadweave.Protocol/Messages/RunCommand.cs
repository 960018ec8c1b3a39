namespace Leadweave.Protocol.Messages
{
    /// <summary>
    /// The run number that Start, Stop and Resend all begin with, as Configure does with its request number. Alone it
    /// is the whole of Stop; it also lets the board answer a command without reading all of it between two samples.
    /// </summary>
    internal sealed class RunCommand : IMessage
    {
        public MessageType Type => MessageType.Stop;

        public int Run { get; set; }

        public void Write(PayloadWriter writer) => writer.UInt16(Run);

        public void Read(PayloadReader reader) => Run = reader.UInt16();
    }
}
