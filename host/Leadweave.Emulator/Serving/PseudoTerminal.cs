using System.Runtime.InteropServices;
using Leadweave.Core;

namespace Leadweave.Emulator.Serving;

/// <summary>A serial port made of software, which any program opens by its path. Linux and macOS have them.</summary>
internal sealed class PseudoTerminal : IHostPort
{
    private const string Libc = "libc";
    private const int ReadWrite = 2;
    private const short ReadyToRead = 1;

    // Larger than struct termios on every system; its layout is left to the C library.
    private const int TermiosBytes = 256;

    private static readonly int NoControllingTerminal = OperatingSystem.IsMacOS() ? 0x20000 : 0x100;
    private static readonly int NonBlocking = OperatingSystem.IsMacOS() ? 0x4 : 0x800;
    private static readonly int CloseOnExec = OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;
    private static readonly nuint ClearExclusive = OperatingSystem.IsMacOS() ? 0x2000740Eu : 0x540Du;
    private static readonly TimeSpan HostGoneAfter = TimeSpan.FromSeconds(1.5);

    private readonly int boardEnd;
    private readonly int hostEnd;
    private TimeSpan quiet;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new LeadweaveException("Windows has no pseudo-terminals.", "Use --listen 127.0.0.1:5555.");
        }

        int flags = ReadWrite | NoControllingTerminal | CloseOnExec;
        boardEnd = Checked(posix_openpt(flags | NonBlocking));
        Checked(grantpt(boardEnd));
        Checked(unlockpt(boardEnd));
        nint path = ptsname(boardEnd);
        DeviceName = $"serial:{Marshal.PtrToStringUTF8(path)}";

        // Held open and raw, or the terminal would hang up between hosts and echo the board's frames back to it.
        hostEnd = Checked(open(path, flags));
        byte[] termios = new byte[TermiosBytes];
        Checked(tcgetattr(hostEnd, termios));
        cfmakeraw(termios);
        Checked(tcsetattr(hostEnd, 0, termios));
    }

    public string DeviceName { get; }

    public int Read(byte[] buffer, TimeSpan timeout)
    {
        var request = new PollRequest(boardEnd, ReadyToRead, 0);
        int count = poll(ref request, 1, (int)timeout.TotalMilliseconds) > 0
            ? (int)Math.Max(0, read(boardEnd, buffer, buffer.Length))
            : 0;
        quiet = count > 0 ? TimeSpan.Zero : quiet + timeout;
        if (quiet > HostGoneAfter)
        {
            // A host that was killed leaves its exclusive hold behind, since this process keeps the terminal open.
            _ = ioctl(hostEnd, ClearExclusive);
            quiet = TimeSpan.Zero;
        }

        return count;
    }

    public void Write(ReadOnlySpan<byte> bytes) =>
        _ = write(boardEnd, in MemoryMarshal.GetReference(bytes), bytes.Length);

    public void Dispose()
    {
        _ = close(hostEnd);
        _ = close(boardEnd);
    }

    private static int Checked(int result) => result >= 0 ? result : throw new LeadweaveException(
        $"The system gives no pseudo-terminal ({Marshal.GetLastPInvokeErrorMessage()}).",
        "Use --listen 127.0.0.1:5555.");

    [DllImport(Libc, SetLastError = true)]
    private static extern int posix_openpt(int flags);

    [DllImport(Libc, SetLastError = true)]
    private static extern int grantpt(int descriptor);

    [DllImport(Libc, SetLastError = true)]
    private static extern int unlockpt(int descriptor);

    [DllImport(Libc)]
    private static extern nint ptsname(int descriptor);

    [DllImport(Libc, SetLastError = true)]
    private static extern int open(nint path, int flags);

    [DllImport(Libc, SetLastError = true)]
    private static extern int tcgetattr(int descriptor, [Out] byte[] termios);

    [DllImport(Libc)]
    private static extern void cfmakeraw([In, Out] byte[] termios);

    [DllImport(Libc, SetLastError = true)]
    private static extern int tcsetattr(int descriptor, int when, [In] byte[] termios);

    [DllImport(Libc)]
    private static extern int poll(ref PollRequest request, nuint count, int timeoutMs);

    [DllImport(Libc)]
    private static extern nint read(int descriptor, [Out] byte[] buffer, nint count);

    [DllImport(Libc)]
    private static extern nint write(int descriptor, in byte buffer, nint count);

    [DllImport(Libc)]
    private static extern int ioctl(int descriptor, nuint request);

    [DllImport(Libc)]
    private static extern int close(int descriptor);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Events, short ReturnedEvents);
}
