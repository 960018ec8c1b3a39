using System.Runtime.InteropServices;

namespace Leadweave.Devices.Sound;

/// <summary>
/// ALSA prints a line for each plug-in that it tries in vain, which would bury the one message that helps.
/// </summary>
internal static class AlsaMessages
{
    // Held here, so that it lives as long as ALSA may call it.
    private static readonly Handler Ignore = () => { };

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void Handler();

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int SetHandler(Handler handler);

    public static void Silence()
    {
        if (OperatingSystem.IsLinux() && NativeLibrary.TryLoad("libasound.so.2", out nint alsa)
            && NativeLibrary.TryGetExport(alsa, "snd_lib_error_set_handler", out nint set))
        {
            _ = Marshal.GetDelegateForFunctionPointer<SetHandler>(set)(Ignore);
        }
    }
}
