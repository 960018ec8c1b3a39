using Leadweave.Core.Recordings;
using Leadweave.Formats.Files;

namespace Leadweave.Formats.Samples;

/// <summary>
/// One signal of a file that repeats a frame, in which each signal has a fixed run of samples: WFDB frames, EDF data
/// records, WAV and DICOM sample frames. Samples are decoded when they are asked for.
/// </summary>
/// <param name="byteOffset">Where the first frame starts.</param>
/// <param name="frameSamples">The samples of all signals in a frame.</param>
/// <param name="position">Where this signal's run starts in the frame.</param>
/// <param name="run">This signal's samples in a frame.</param>
internal sealed class FramedSamples(
    InputFile file, long byteOffset, SampleCoding coding, int frameSamples, int position, int run, long frames)
    : SampleSource
{
    public override long Length => frames * run;

    public override bool HoldsIntegers => coding.HoldsIntegers;

    /// <summary>Consecutive samples, whatever signals they belong to.</summary>
    public static FramedSamples Flat(InputFile file, long byteOffset, SampleCoding coding, long length) =>
        new(file, byteOffset, coding, 1, 0, 1, length);

    protected override void ReadCore(long start, Span<double> destination)
    {
        long blockFrames =
            Math.Max(1, (long)InputFile.BlockBytes * coding.GroupSamples / coding.GroupBytes / frameSamples);
        while (!destination.IsEmpty)
        {
            (long frame, long inRun) = Math.DivRem(start, run);
            long frameCount = Math.Min(blockFrames, (inRun + destination.Length + run - 1) / run);
            int count = (int)Math.Min(destination.Length, frameCount * run - inRun);

            (long group, long inGroup) = Math.DivRem(frame * frameSamples, coding.GroupSamples);
            long groups = (inGroup + frameCount * frameSamples + coding.GroupSamples - 1) / coding.GroupSamples;
            var bytes = file.View(byteOffset + group * coding.GroupBytes, (int)(groups * coding.GroupBytes));
            Decode(bytes, (int)inGroup + position, (int)inRun, destination[..count]);

            destination = destination[count..];
            start += count;
        }
    }

    private void Decode(ReadOnlySpan<byte> bytes, int first, int inRun, Span<double> destination)
    {
        if (run == 1)
        {
            coding.Decode(bytes, first, frameSamples, destination);
            return;
        }

        for (; !destination.IsEmpty; first += frameSamples, inRun = 0)
        {
            int count = Math.Min(destination.Length, run - inRun);
            coding.Decode(bytes, first + inRun, 1, destination[..count]);
            destination = destination[count..];
        }
    }
}
