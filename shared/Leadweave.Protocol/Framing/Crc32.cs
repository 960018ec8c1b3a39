namespace Leadweave.Protocol.Framing
{
    /// <summary>
    /// The CRC-32 of Ethernet and zip, computed piece by piece. It uses <c>int</c> alone, because nanoFramework keeps a
    /// value unsigned after a cast from <c>uint</c>.
    /// </summary>
    internal static class Crc32
    {
        public const int Initial = -1;

        private const int ReflectedPolynomial = unchecked((int)0xEDB88320);

        private static readonly int[] Table = BuildTable();

        public static int Update(int state, byte[] bytes, int start, int count)
        {
            int[] table = Table;
            for (int end = start + count; start < end; start++)
            {
                state = table[(state ^ bytes[start]) & 0xFF] ^ ((state >> 8) & 0x00FFFFFF);
            }

            return state;
        }

        public static int Finish(int state) => ~state;

        private static int[] BuildTable()
        {
            int[] table = new int[256];
            for (int value = 0; value < table.Length; value++)
            {
                int entry = value;
                for (int bit = 0; bit < 8; bit++)
                {
                    entry = ((entry >> 1) & 0x7FFFFFFF) ^ ((entry & 1) == 0 ? 0 : ReflectedPolynomial);
                }

                table[value] = entry;
            }

            return table;
        }
    }
}
