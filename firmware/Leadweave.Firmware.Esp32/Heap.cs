using nanoFramework.Runtime.Native;

namespace Leadweave.Firmware.Esp32
{
    internal static class Heap
    {
        /// <summary>
        /// Called before a run, so that what an idle board left behind cannot force a collection in it.
        /// </summary>
        public static void Collect() => Run(compacts: false);

        /// <summary>Returns the bytes that are free.</summary>
        public static int Compact() => Run(compacts: true);

        // Declared as unsigned, but the runtime returns a signed value.
        private static int Run(bool compacts) => (int)GC.Run(compacts);
    }
}
