namespace Leadweave.Emulator.Hearts;

/// <summary>The source of the virtual subject's ECG.</summary>
internal interface IHeart
{
    /// <summary>What a user should know about this source, such as leads that it lacks.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// The leads that it has, in mV at <see cref="AnalogFrontEnd.RateHz"/>, by standard name. Step 0 is the start of
    /// the study.
    /// </summary>
    IReadOnlyDictionary<string, double[]> Read(long firstStep, int count);
}
