using System.Numerics;
using Leadweave.Emulator;
using Leadweave.Hardware.Circuits;
using Leadweave.Hardware.Tests.Benches;

namespace Leadweave.Hardware.Tests.Simulations;

/// <summary>The virtual board's front end against the circuit that it stands for.</summary>
public class VirtualBoardTests
{
    private const double StepS = 1.0 / AnalogFrontEnd.RateHz, EdgeS = 0.01;

    /// <summary>The virtual front end starts at the instrument's socket, so the circuit gets no skin.</summary>
    private static readonly Person Person = new(Instrument.TwelveLead) { Contact = _ => (1, 0) };

    [Fact]
    public void Frequency_responses_agree_within_2_percent()
    {
        double[] frequenciesHz = [0.02, 0.05, 0.2, 1, 10, 40, 50, 100, 125, 160, 200];
        var circuit = Person.Connect(("LA", "AC 1")).Response(Design.Pin, frequenciesHz);

        double worst = frequenciesHz.Zip(circuit, (hz, gain) => Math.Abs((VirtualGain(hz) / gain.Magnitude) - 1)).Max();

        Figure.AtMost("difference, %", 100 * worst, 2);
    }

    [Theory]
    [InlineData(1e-3, false, 5)]
    [InlineData(-4e-3, true, 0.2)]
    public void Step_responses_agree_within_2_percent(double stepV, bool fastRestore, double durationS)
    {
        // A sampled step has its edge midway between two samples.
        const double MidwayS = EdgeS - (StepS / 2), RingingS = 0.04;
        var bench = Person.Connect(("LA", Controls.Steps(0, (MidwayS, stepV))));
        bench = fastRestore ? bench.Restoring(StepS, 1) : bench;
        var rise = bench.Transient(25e-6, RingingS, Design.Pin)[0];
        var decay = bench.Transient(durationS / 500, durationS, Design.Pin)[0];
        var board = new AnalogFrontEnd();

        double worstV = Enumerable.Range(0, (int)(durationS / StepS) - 1).Select(index => index * StepS).Max(timeS =>
        {
            double boardV = board.Step(timeS > MidwayS ? stepV : 0, fastRestore) - AnalogFrontEnd.RestingV;
            return Math.Abs(boardV - ((timeS < RingingS ? rise : decay).At(timeS) - rise.At(0)));
        });

        Figure.AtMost("difference, % of the step", 100 * worstV / Math.Abs(stepV * Design.Gain), 2);
    }

    [Fact]
    public void Both_rest_and_saturate_at_the_same_levels()
    {
        var circuit = Person.Connect(("LA", Controls.Steps(0, (0.01, 0.3), (0.06, -0.3))))
            .Transient(1e-3, 0.11, Design.Pin)[0];

        Assert.Equal(AnalogFrontEnd.RestingV, circuit.At(0), 0.01);
        Assert.Equal(AnalogFrontEnd.HighRailV, circuit.At(0.055), 0.03);
        Assert.Equal(AnalogFrontEnd.LowRailV, circuit.At(0.105), 0.03);
    }

    /// <summary>Correlates 100 s of output, a whole number of cycles, after eight time constants of settling.</summary>
    private static double VirtualGain(double hz)
    {
        const double AmplitudeV = 1e-3;
        const int Settling = 40 * AnalogFrontEnd.RateHz, Measured = 100 * AnalogFrontEnd.RateHz;
        var board = new AnalogFrontEnd();
        var sum = Complex.Zero;
        for (int index = -Settling; index < Measured; index++)
        {
            var phasor = Complex.FromPolarCoordinates(1, Math.Tau * hz * index * StepS);
            double pinV = board.Step(AmplitudeV * phasor.Imaginary, fastRestore: false);
            sum += index < 0 ? 0 : pinV * phasor;
        }

        return 2 * sum.Magnitude / Measured / AmplitudeV;
    }
}
