using Leadweave.Firmware.Bluetooth;

namespace Leadweave.Firmware.Tests.Bluetooth;

public class PairingWindowTests
{
    private readonly FakeRadio radio = new();
    private readonly Bench bench = new();
    private readonly PairingWindow window;

    public PairingWindowTests() => window = new(radio, bench, bench);

    // Returns how often the light came on.
    private int Hold(bool isPressed, double seconds)
    {
        int blinks = 0;
        for (int tick = 0; tick < seconds * 100; tick++, bench.Pass(10_000))
        {
            bool wasLit = bench.IsLedLit;
            window.Poll(isPressed);
            blinks += bench.IsLedLit && !wasLit ? 1 : 0;
        }

        return blinks;
    }

    [Fact]
    public void A_press_opens_it_for_a_minute_with_a_blinking_light_however_long_it_is_held()
    {
        Assert.Equal(0, Hold(false, 5));

        Assert.Equal(120, Hold(true, 59.9));
        Assert.True(window.IsOpen);

        Assert.Equal(0, Hold(true, 100));
        Assert.False(window.IsOpen || bench.IsLedLit);
        Assert.Equal([true, false], radio.PairingChanges);
    }

    [Fact]
    public void A_button_that_is_stuck_from_the_boot_on_opens_nothing()
    {
        Hold(true, 5);

        Assert.Empty(radio.PairingChanges);
    }
}
