using System.IO.Compression;
using System.Text;

namespace Leadweave.Formats.Tests.Support;

/// <summary>Files in the text-based formats that Leadweave reads and does not write.</summary>
internal static class ForeignFiles
{
    private const string AbsoluteClock = """
        <code code="TIME_ABSOLUTE"/><value><head value="20310719134556.000"/><increment value="0.002" unit="s"/></value>
        """;

    public static string Aecg(Recording recording, string clock = AbsoluteClock)
    {
        var leads = recording.Segments.Select(segment =>
            $"""
            <component><sequence><code code="MDC_ECG_LEAD_{segment.Lead}"/><value><origin value="0" unit="uV"/>
            <scale value="2.5" unit="uV"/>
            <digits>{string.Join(' ', segment.CountsOf().Select(count => Invariant($"{count}")))}</digits>
            </value></sequence></component>
            """);
        return $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <AnnotatedECG xmlns="urn:hl7-org:v3"><effectiveTime><low value="20310719134556"/></effectiveTime>
            <componentOf><timepointEvent><componentOf><subjectAssignment><subject><trialSubject>
            <id extension="id-4711"/>
            <subjectDemographicPerson><name><given>Zoë</given><family>Quill</family></name>
            <administrativeGenderCode code="F"/>
            <birthTime value="19710329"/></subjectDemographicPerson></trialSubject>
            </subject></subjectAssignment></componentOf>
            </timepointEvent></componentOf>
            <component><series><code code="RHYTHM"/><component><sequenceSet>
            <component><sequence>{clock}</sequence></component>
            {string.Join('\n', leads)}
            </sequenceSet></component></series></component></AnnotatedECG>
            """;
    }

    /// <summary>A workbook whose sheets hold numbers, text, and null for an empty cell.</summary>
    public static byte[] Xlsx(params IEnumerable<object?[]>[] sheets) => Workbook([.. sheets.Select(rows =>
    {
        static string CellOf(object? value, string place) => value switch
        {
            null => "",
            string text => $"""<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>""",
            _ => Invariant($"""<c r="{place}"><v>{value}</v></c>"""),
        };
        return string.Concat(rows.Select((row, r) =>
            $"""<row r="{r + 1}">"""
            + string.Concat(row.Select((value, c) => CellOf(value, $"{(char)('A' + c)}{r + 1}")))
            + "</row>"));
    })]);

    /// <param name="sheets">The XML inside each sheet's sheetData.</param>
    public static byte[] Workbook(params string[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var part = entry.Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }

            string Each(Func<int, string> element) => string.Concat(Enumerable.Range(1, sheets.Length).Select(element));
            Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>"""
                + Each(n => $"""<sheet name="Sheet{n}" sheetId="{n}" r:id="r{n}"/>""") + "</sheets></workbook>");
            Add(
                "xl/_rels/workbook.xml.rels",
                """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
                + Each(n =>
                    $"""<Relationship Id="r{n}" Type="{Relations}/worksheet" Target="worksheets/sheet{n}.xml"/>""")
                    + "</Relationships>");
            foreach (var (index, sheet) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/sheet{index + 1}.xml",
                    $"""<worksheet xmlns="{Main}"><sheetData>{sheet}</sheetData></worksheet>""");
            }
        }

        return bytes.ToArray();
    }
}
