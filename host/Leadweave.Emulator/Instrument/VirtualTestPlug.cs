using Leadweave.Devices.Checking;
using Leadweave.Emulator.Hearts;

namespace Leadweave.Emulator.Instrument;

/// <summary>The test plug, with the errors that sound parts may have. Frank's X, Y and Z are left at 0.</summary>
internal sealed class VirtualTestPlug : IInputs
{
    private const double MaxFollowerOffsetMv = 0.1;
    private const double MaxLadderErrorShare = 0.005;

    private readonly double[] levelsMv = new double[BodySurface.Sites];

    public VirtualTestPlug(Random random)
    {
        double Within(double limit) => limit * (2 * random.NextDouble() - 1);
        foreach ((string electrode, double mv) in TestPlug.Levels)
        {
            levelsMv[(int)Enum.Parse<Site>(electrode)] =
                mv * (1 + Within(MaxLadderErrorShare)) + Within(MaxFollowerOffsetMv);
        }
    }

    public double this[Site site] => levelsMv[(int)site];

    public void MoveTo(long step)
    {
    }
}
