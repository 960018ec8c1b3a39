namespace Leadweave.Protocol
{
    /// <summary>Lead codes. Codes 0 to 15 are the multiplexer address itself, with line A as the lowest bit.</summary>
    internal static class LeadTable
    {
        public const int StandardLeads = 12;
        public const int Shorted = 12;
        public const int OneMillivolt = 13;

        /// <summary>X, Y and Z together, from the three amplifiers of the Frank front end.</summary>
        public const int Frank = 16;

        public const int MaxChannels = 3;

        private static readonly string[] AddressNames =
        {
            "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "shorted", "1 mV", "address 14",
            "address 15",
        };

        private static readonly string[] FrankNames = { "X", "Y", "Z" };

        public static int Channels(int lead) => lead == Frank ? MaxChannels : 1;

        public static string Name(int lead, int channel = 0) =>
            lead == Frank ? FrankNames[channel] : AddressNames[lead];
    }
}
