using Leadweave.Core.Recordings;

namespace Leadweave.Formats.Channels;

internal static class Overlaps
{
    /// <summary>
    /// A file laid out like a printout holds a lead twice, in its column and as the rhythm strip. Of segments of one
    /// lead that overlap, this keeps the longest.
    /// </summary>
    public static IEnumerable<Segment> KeepLongest(IEnumerable<Segment> segments) =>
        segments.GroupBy(segment => segment.Lead).SelectMany(lead =>
        {
            List<Segment> kept = [];
            foreach (var segment in lead.OrderBy(segment => segment.StartS))
            {
                if (kept.Count == 0 || segment.StartS > kept[^1].EndS - 0.5 / segment.RateHz)
                {
                    kept.Add(segment);
                }
                else if (segment.DurationS > kept[^1].DurationS)
                {
                    kept[^1] = segment;
                }
            }

            return kept;
        });
}
