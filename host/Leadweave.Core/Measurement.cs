using System.Globalization;

namespace Leadweave.Core;

/// <summary>A measured number, or the reason why there is none. It is never NaN, and never 0 for "unknown".</summary>
public readonly record struct Measurement
{
    private readonly string? reason;

    private Measurement(double? value, string? reason) => (Value, this.reason) = (value, reason);

    public double? Value { get; }

    /// <summary>A lower-case phrase such as "no P wave", or null where there is a value.</summary>
    public string? Reason => Value is null ? reason ?? "not measured" : null;

    public static Measurement Of(double value) =>
        double.IsFinite(value) ? new(value, null) : Absent("undefined for this signal");

    public static Measurement Absent(string reason) => new(null, reason);

    /// <summary>Derives another measurement, which is absent for the same reason where this one is.</summary>
    internal Measurement Select(Func<double, double> derive) => Value is { } value ? Of(derive(value)) : this;

    public override string ToString() => Value?.ToString("G6", CultureInfo.InvariantCulture) ?? $"absent: {Reason}";
}
