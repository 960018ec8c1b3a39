namespace Leadweave.Core.Waves.Model;

/// <summary>The points that the network finds, in order of time and of its output channels.</summary>
internal enum Boundary
{
    POn,
    POff,
    QrsOn,
    QrsOff,
    TOn,
    TOff,
}
