namespace Leadweave.Protocol.Messages
{
    /// <summary>A command without a payload, which its answer acknowledges.</summary>
    internal sealed class Query : IPayload
    {
        public Query(MessageType type) => Type = type;

        public MessageType Type { get; }

        public void Write(PayloadWriter writer)
        {
        }
    }
}
