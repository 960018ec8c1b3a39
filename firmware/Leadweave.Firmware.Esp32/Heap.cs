namespace Leadweave.Firmware.Esp32
{
    internal static class Heap
    {
        /// <summary>Called before a run, so that what an idle board left behind cannot force a collection in it.</summary>
        public static void Collect() => _ = nanoFramework.Runtime.Native.GC.Run(compactHeap: false);
    }
}
