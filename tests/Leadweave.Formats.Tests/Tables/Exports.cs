namespace Leadweave.Formats.Tests.Tables;

/// <summary>The counts of <see cref="Made.Counts"/> as other people's programs save them.</summary>
internal static class Exports
{
    private const string Boot = "ets Jun  8 2016 00:22:57\r\n\u0001\uFFFDrst:0x1 (POWERON_RESET),boot:0x13\r\n"
        + "load:0x3fff0030,len:1344\r\n115200\r\nECG ready\r\n";

    private const string PacketHeader = "\t\nSamples\t1000\t\nX0\t2\t\n***End_of_Header***\n";

    public static string Of(string kind, int length = 3000)
    {
        int[] counts = Made.Counts(length);
        string Rows(Func<int, int, FormattableString> row) =>
            string.Concat(counts.Select((count, i) => Invariant(row(count, i)) + "\r\n"));
        static long Ns(int sample) => (long)(sample * 1e9 / 130);
        var start = new DateTime(2031, 7, 19, 23, 59, 58);
        return kind switch
        {
            "bare" => Rows((count, _) => $"{512 + count}"),
            "boot" => Boot + Of("bare", length),
            "cut" => Of("bare", length) + "51",
            "one line" => Boot + string.Join(' ', counts.Select(count => 512 + count)),
            "commas" => string.Join(',', counts.Select(count => 512 + count)) + ",5",
            "plotter" => Rows((count, _) => $"ECG:{512 + count}"),

            // A serial monitor gets its lines in bursts, and here across midnight.
            "monitor" => "23:59:57.100 -> Starting\r\n"
                + Rows((count, i) =>
                    $"{start.AddMilliseconds(i / 8 * 32 + i / 8 * 7 % 5):HH:mm:ss.fff} -> {512 + count}"),
            "apple" => "Name,\"Quill, Zoe\"\nDate of Birth,\"Mar 29, 1971\"\nRecorded Date,2031-07-19 13:45:56 +0200\n"
                + "Classification,Sinus Rhythm\nSymptoms,\nSoftware Version,1.90\nDevice,\"Watch6,2\"\n"
                + "Sample Rate,512.844 hertz\n\n\n"
                + "Lead,Lead I\nUnit,µV\n\n" + Rows((count, _) => $"{2.5 * count:0.000}"),
            "apple german" =>
                "Name,Zoe Quill\nGeburtstag,\"29.03.1971\"\nAufzeichnungsdatum,2031-07-19 13:45:56 +0200\n"
                + "Softwareversion,2\nGerät,\"Watch6,2\"\nMessrate,\"512,844 Hertz\"\n\n\n"
                + "Ableitung,Ableitung I\nEinheit,µV\n\n"
                + Rows((count, _) => $"{2.5 * count}").Replace('.', ','),
            "polar" => "Phone timestamp;sensor timestamp [ns];timestamp [ms];ecg [uV]\n" + Rows((count, i) =>
                $"{start.AddSeconds(i / 130.0):O};{599616000000000000 + Ns(i)};{Ns(i) / 1e6};{2.5 * count}"),
            "ecg logger" => "time,ecg,hr,rr,marker\n" + Rows((count, i) =>
                $"{1942235156000000000 + Ns(i)},{count / 400.0}{(i % 130 == 60 ? ",61,984" : "")}"),
            "opensignals" => "# OpenSignals Text File Format\n"
                + """# {"a": {"sensor": ["EDA", "ECG"], "column": ["nSeq", "I1", "A1", "A2"],"""
                + """ "time": "7:3:47.29", "date": "2031-6-1","""
                + """ "device": "bitalino_rev", "sampling rate": 1000, "resolution": [4, 1, 10, 10]}}"""
                    + "\n# EndOfHeader\n"
                + Rows((count, i) => $"{(i + 1) % 16}\t1\t300\t{512 + count}\t"),
            "labview" => LabView("One", "\t0,000000")
                + Rows((count, i) => $"{i / 500.0:0.000000}\t{count * 2.5e-6:0.0000E+0}").Replace('.', ','),
            "labview without times" => LabView("No", "")
                + Rows((count, i) => $"{(i == 1000 ? PacketHeader : "")}\t{count * 2.5e-6:0.0000000}"),
            "rr" => "Phone timestamp;RR-interval [ms]\n"
                + Rows((count, i) => $"{start.AddSeconds(i):yyyy-MM-ddTHH:mm:ss.fff};{800 + count}"),
            _ => throw new ArgumentException("No such export.", nameof(kind)),
        };
    }

    private static string LabView(string timeColumns, string firstTime) =>
        $"LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nX_Columns\t{timeColumns}\n"
        + "***End_of_Header***\t\n\t\nChannels\t1\t\n"
        + $"Samples\t1000\t\nY_Unit_Label\tVolts\t\nX0{firstTime}\t\nDelta_X\t0,002000\t\n"
        + "***End_of_Header***\t\t\nX_Value\tECG\tComment\n";
}
