using Leadweave.Firmware.Startup;

namespace Leadweave.Firmware.Esp32
{
    internal static class Program
    {
        public static void Main() => Application.Run(new Esp32Machine());
    }
}
