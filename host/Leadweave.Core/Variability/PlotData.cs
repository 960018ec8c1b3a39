namespace Leadweave.Core.Variability;

/// <summary>Points of a plot. The property that returns the series names its axes.</summary>
public sealed record PlotSeries
{
    public required IReadOnlyList<double> X { get; init; }

    public required IReadOnlyList<double> Y { get; init; }
}

public sealed record IntervalHistogram
{
    /// <summary>The lower edge of the first bin.</summary>
    public required double FromMs { get; init; }

    public required double BinWidthMs { get; init; }

    public required IReadOnlyList<int> Counts { get; init; }
}

/// <summary>A value for each time and frequency.</summary>
public sealed record TimeFrequencyMap
{
    /// <summary>The centre of each column, evenly spaced.</summary>
    public required IReadOnlyList<double> TimesS { get; init; }

    /// <summary>The centre of each row, rising.</summary>
    public required IReadOnlyList<double> FrequenciesHz { get; init; }

    /// <summary>For each time a value for each frequency, or null where there is no unbroken signal.</summary>
    public required IReadOnlyList<IReadOnlyList<double>?> Columns { get; init; }

    public required string Unit { get; init; }
}

/// <summary>Which runs of ten intervals resemble each other.</summary>
public sealed record RecurrenceMap
{
    /// <summary>The time of each row, and of the column of the same index.</summary>
    public required IReadOnlyList<double> TimesS { get; init; }

    /// <summary>The Euclidean distance between the runs at two times.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> DistancesMs { get; init; }

    /// <summary>Two runs recur where their distance is at most this.</summary>
    public required double RadiusMs { get; init; }
}
