namespace Leadweave.Protocol.Messages
{
    /// <summary>
    /// The run number that Start, Stop and Resend all begin with. Alone it is the whole of Stop; it also lets the board
    /// acknowledge a repeated Start without reading its plan between two samples.
    /// </summary>
    internal sealed class RunCommand : IMessage
    {
        public MessageType Type => MessageType.Stop;

        public int Run { get; set; }

        public void Write(PayloadWriter writer) => writer.UInt16(Run);

        public void Read(PayloadReader reader) => Run = reader.UInt16();
    }
}
