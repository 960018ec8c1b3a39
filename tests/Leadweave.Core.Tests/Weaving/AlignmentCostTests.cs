using Leadweave.Core.Recordings;
using Leadweave.Core.Weaving;
using Leadweave.Testing;

namespace Leadweave.Core.Tests.Weaving;

public class AlignmentCostTests
{
    private static readonly BeatGrid Grid = new(500, 240, 400);

    [Fact]
    public void The_gradient_is_the_slope_of_the_cost()
    {
        double[] shifts = [.. Enumerable.Range(0, 12).Select(lead => Math.Sin(lead))];
        var scale = new AlignmentScale([1, 2], 0.003, 0.012, 0.04);
        var cost = new AlignmentCost(Leads(new double[12]), Grid, LeadPrior.Fitted, scale, (-0.1, 0.1));
        double[] gradient = new double[12];

        cost.Evaluate(shifts, gradient);

        for (int lead = 0; lead < 12; lead++)
        {
            double At(double step) => cost.Evaluate([.. shifts.Select((shift, i) => i == lead ? shift + step : shift)]);
            Assert.Equal((At(1e-4) - At(-1e-4)) / 2e-4, gradient[lead], 1e-3);
        }
    }

    [Fact]
    public void The_search_recovers_delays_to_a_fraction_of_a_sample()
    {
        var random = new Random(3);
        double[] delays = Series.Centred([.. LeadNames.Twelve.Select(_ => 16 * (random.NextDouble() - 0.5))]);

        double[] shifts = AlignmentSearch.Find(Leads(delays), Grid, LeadPrior.Fitted);

        Assert.All(delays.Zip(shifts), pair => Assert.Equal(pair.First, pair.Second, 0.25));
    }

    private static List<GroupedLead> Leads(double[] delays) =>
    [
        .. LeadNames.Twelve.Select((lead, group) => new GroupedLead(lead, group, [
            .. Enumerable.Range(-Grid.Before, Grid.Length)
                .Select(i => new SyntheticEcg().CleanMv(BeatShape.Normal, lead, (i - delays[group]) / Grid.RateHz))])),
    ];
}
