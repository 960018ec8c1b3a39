namespace Leadweave.Protocol.Messages
{
    /// <summary>How converter counts relate to the voltage between the electrodes.</summary>
    internal sealed class CountScale
    {
        public CountScale(int nanovoltsPerCount, int zeroCount, int clipLowCount, int clipHighCount)
        {
            NanovoltsPerCount = nanovoltsPerCount;
            ZeroCount = zeroCount;
            ClipLowCount = clipLowCount;
            ClipHighCount = clipHighCount;
        }

        public int NanovoltsPerCount { get; }

        public int ZeroCount { get; }

        /// <summary>A count at or below this is clipped.</summary>
        public int ClipLowCount { get; }

        /// <summary>A count at or above this is clipped.</summary>
        public int ClipHighCount { get; }
    }
}
