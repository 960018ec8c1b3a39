using Leadweave.Core.Recordings;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Leadweave.Formats.Wfdb;

/// <summary>
/// Annotation files in the MIT format: 16-bit words, each a 6-bit code and the 10-bit time since the last annotation.
/// The highest codes carry a longer step in time or a field of the annotation before them.
/// </summary>
internal static class WfdbAnnotations
{
    public const string DefaultAnnotator = "atr";

    private const int Comment = 22, Skip = 59, Number = 60, Subtype = 61, Channel = 62, Text = 63;
    private const int LongestStep = 1023, LongestText = 255;
    private const string ResolutionPrefix = "## time resolution: ";

    /// <summary>The mnemonic of each code; a blank is a code without one.</summary>
    private const string Mnemonics = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    public static bool IsMnemonic(string label) => CodeOf(label) > 0;

    /// <param name="leads">The record's leads. Channel 0 is the format's default, so it stands for all of them.</param>
    public static List<Annotation> Read(
        InputFile file, double ticksPerS, IReadOnlyList<string> leads, ICollection<string> warnings)
    {
        ReadOnlySpan<byte> rest = file.ReadAll(Limits.DocumentBytes);
        List<(long Tick, int Code, int Channel, string? Text)> marks = [];
        (long tick, int channel, bool ended) = (0, 0, false);
        while (rest.Length >= 2 && !ended)
        {
            int word = ReadUInt16LittleEndian(rest), code = word >> 10, value = word & LongestStep;
            int extra = code == Skip ? 4 : code == Text ? value + value % 2 : 0;
            if (rest.Length < 2 + extra)
            {
                break;
            }

            var payload = rest.Slice(2, extra);
            rest = rest[(2 + extra)..];
            ended = word == 0;
            if (code == Skip)
            {
                tick += ReadInt16LittleEndian(payload) << 16 | ReadUInt16LittleEndian(payload[2..]);
            }
            else if (code < Skip)
            {
                marks.Add((tick += value, code, channel, null));
                Limits.Check(marks.Count, Limits.Annotations, "annotations");
            }
            else if (code is not (Number or Subtype) && marks is [.., var last])
            {
                marks[^1] = code == Channel
                    ? last with { Channel = channel = value }
                    : last with { Text = TextEncodings.DecodeField(payload[..value]) };
            }
        }

        if (!ended)
        {
            warnings.Add($"{Path.GetFileName(file.Path)} is cut off; the annotations that are whole were read.");
        }

        if (marks is [(0, Comment, _, { } text), ..] && text.StartsWith(ResolutionPrefix, StringComparison.Ordinal))
        {
            ticksPerS = Limits.CheckRate(Numbers.Real(text.AsSpan(ResolutionPrefix.Length), "annotations' resolution"));
            marks.RemoveAt(0);
        }

        return [.. marks.Where(mark => mark.Code > 0).Select(mark =>
        {
            bool isFreeText = mark is { Code: Comment, Text.Length: > 0 };
            return new Annotation(mark.Tick / ticksPerS, isFreeText ? mark.Text! : LabelOf(mark.Code))
            {
                Note = isFreeText || mark.Text is "" ? null : mark.Text,
                Lead = mark.Channel > 0 ? leads.ElementAtOrDefault(mark.Channel) : null,
            };
        })];
    }

    public static void Write(Stream stream, IEnumerable<Annotation> annotations, double ticksPerS, List<string> leads)
    {
        using var writer = new BinaryWriter(stream);
        void Word(int code, int value) => writer.Write((ushort)(code << 10 | value));
        void WriteText(string text)
        {
            byte[] bytes = new byte[LongestText + 1];
            System.Text.Unicode.Utf8.FromUtf16(text, bytes.AsSpan(0, LongestText), out _, out int length);
            Word(Text, length);
            writer.Write(bytes, 0, length + length % 2);
        }

        Word(Comment, 0);
        WriteText(Invariant($"{ResolutionPrefix}{ticksPerS}"));
        (long tick, int channel) = (0, 0);
        foreach (var annotation in annotations.OrderBy(annotation => annotation.TimeS))
        {
            long step = (long)Math.Round(annotation.TimeS * ticksPerS) - tick;
            tick += step;
            while (step is < 0 or > LongestStep)
            {
                int skip = (int)Math.Clamp(step, int.MinValue, int.MaxValue);
                Word(Skip, 0);
                writer.Write(int.RotateLeft(skip, 16));
                step -= skip;
            }

            int code = CodeOf(annotation.Label), ownChannel = Math.Max(0, leads.IndexOf(annotation.Lead ?? ""));
            Word(code > 0 ? code : Comment, (int)step);
            if (ownChannel != channel)
            {
                Word(Channel, channel = ownChannel);
            }

            if ((code > 0 ? annotation.Note : AnnotationText.Of(annotation)) is { Length: > 0 } text)
            {
                WriteText(text);
            }
        }

        Word(0, 0);
    }

    private static int CodeOf(string label) =>
        label is [not ' ' and var mnemonic] ? Mnemonics.IndexOf(mnemonic, StringComparison.Ordinal) : -1;

    private static string LabelOf(int code) =>
        code < Mnemonics.Length && Mnemonics[code] != ' ' ? Mnemonics[code..(code + 1)] : Invariant($"[{code}]");
}
