namespace Leadweave.Core.Beats;

internal static class HeartRate
{
    /// <summary>The mean of the RR intervals that span no break. The beats of several strips may be joined.</summary>
    public static Measurement MeanRrS(IReadOnlyList<Beat> beats)
    {
        double sumS = 0;
        int count = 0;
        for (int i = 1; i < beats.Count; i++)
        {
            if (!beats[i].FollowsBreak)
            {
                sumS += beats[i].TimeS - beats[i - 1].TimeS;
                count++;
            }
        }

        return count > 0 ? Measurement.Of(sumS / count) : Measurement.Absent(beats.Count switch
        {
            0 => "no beat was found",
            1 => "only one beat was found",
            _ => "no two beats follow each other without a break",
        });
    }

    public static Measurement Bpm(IReadOnlyList<Beat> beats) => MeanRrS(beats).Select(rrS => 60 / rrS);
}
