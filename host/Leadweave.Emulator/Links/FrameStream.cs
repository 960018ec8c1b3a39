using Leadweave.Protocol.Framing;

namespace Leadweave.Emulator.Links;

internal static class FrameStream
{
    /// <summary>Feeds the decoder, and calls back while each frame that the bytes complete is ready in it.</summary>
    public static void ForEachFrame(this FrameDecoder decoder, ReadOnlySpan<byte> bytes, Action onFrame)
    {
        byte[] all = bytes.ToArray();
        for (int done = 0; done < all.Length;)
        {
            done += decoder.Append(all, done, all.Length - done);
            while (decoder.Next() == DecodeResult.Frame)
            {
                onFrame();
            }
        }
    }
}
