namespace Leadweave.Firmware.Hardware
{
    /// <summary>The byte stream to the host. Neither call waits: each moves what it can and returns how much.</summary>
    internal interface IBoardLink
    {
        int Read(byte[] buffer, int offset, int count);

        int Write(byte[] buffer, int offset, int count);
    }
}
