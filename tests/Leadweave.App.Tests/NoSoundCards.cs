using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Leadweave.App.Tests;

/// <summary>
/// Keeps every test, and every process that one starts, away from a Linux computer's own sound cards.
/// </summary>
internal static class NoSoundCards
{
    public const string ServerVariable = "PULSE_SERVER";

    [ModuleInitializer]
    public static void Hide()
    {
        string absent = $"leadweave-no-sound-{Guid.NewGuid():N}";
        Set(ServerVariable, $"unix:{Path.GetTempPath()}{absent}");
        Set("JACK_DEFAULT_SERVER", absent);
        Set("ALSA_CONFIG_PATH", "/dev/null");
    }

    // .NET keeps a copy of the environment, which native libraries in this process do not see.
    private static void Set(string name, string value)
    {
        Environment.SetEnvironmentVariable(name, value);
        if (OperatingSystem.IsLinux())
        {
            _ = SetNative(Encoding.UTF8.GetBytes(name + '\0'), Encoding.UTF8.GetBytes(value + '\0'), overwrite: 1);
        }
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetNative(byte[] name, byte[] value, int overwrite);
}
