using Leadweave.Emulator.Hearts;

namespace Leadweave.Emulator.Instrument;

/// <summary>Whatever is in the patient socket, as the input followers pass it on.</summary>
internal interface IInputs
{
    /// <summary>In mV, at the step last moved to.</summary>
    double this[Site site] { get; }

    /// <summary>Moves forward to a step of the analog model.</summary>
    void MoveTo(long step);
}
