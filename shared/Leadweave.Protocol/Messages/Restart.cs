namespace Leadweave.Protocol.Messages
{
    /// <summary>Restarts the board, once it has acknowledged.</summary>
    internal sealed class Restart : IMessage
    {
        public MessageType Type => MessageType.Restart;

        /// <summary>From the hello, so that a repeat does not restart the board a second time.</summary>
        public int BootId { get; set; }

        public void Write(PayloadWriter writer) => writer.Int32(BootId);

        public void Read(PayloadReader reader) => BootId = reader.Int32();
    }
}
