using System.Buffers.Binary;

namespace Leadweave.Formats.Channels;

/// <summary>Writes leads as frames of little-endian integers, as WFDB, EDF, WAV and DICOM store them.</summary>
/// <param name="leads">Each with its run of samples in a frame.</param>
/// <param name="filler">The count that stands where a lead has no sample.</param>
internal sealed class Interleaver(
    IReadOnlyList<(Track Track, Quantizer Quantizer, int Run)> leads, int bytesPerSample, int filler)
{
    private const int BlockSamples = 1 << 16;

    private readonly int frameSamples = leads.Sum(lead => lead.Run);
    private double[] values = [];
    private byte[] bytes = [];

    /// <summary>For each lead, the sum of the counts written so far.</summary>
    public long[] Sums { get; } = new long[leads.Count];

    public void Write(Stream stream, long firstFrame, long frames)
    {
        int blockFrames = (int)Math.Clamp(BlockSamples / frameSamples, 1, Math.Max(1, frames));
        if (values.Length < blockFrames * frameSamples)
        {
            (values, bytes) = (new double[blockFrames * frameSamples], new byte[blockFrames * frameSamples * 4]);
        }

        for (long done = 0; done < frames; done += blockFrames)
        {
            int count = (int)Math.Min(blockFrames, frames - done);
            for (int lead = 0, position = 0; lead < leads.Count; position += leads[lead++].Run)
            {
                Encode(lead, position, firstFrame + done, count);
            }

            stream.Write(bytes, 0, count * frameSamples * bytesPerSample);
        }
    }

    private void Encode(int lead, int position, long firstFrame, int frames)
    {
        var (track, quantizer, run) = leads[lead];
        track.Read(firstFrame * run, values.AsSpan(0, frames * run));
        for (int frame = 0, i = 0; frame < frames; frame++)
        {
            for (int inRun = 0; inRun < run; inRun++, i++)
            {
                int count = double.IsNaN(values[i]) ? filler : quantizer.ToCount(values[i]);
                Sums[lead] += count;
                var place = bytes.AsSpan((frame * frameSamples + position + inRun) * bytesPerSample);
                BinaryPrimitives.WriteInt16LittleEndian(place, (short)count);
                for (int high = 2; high < bytesPerSample; high++)
                {
                    place[high] = (byte)(count >> 8 * high);
                }
            }
        }
    }
}
