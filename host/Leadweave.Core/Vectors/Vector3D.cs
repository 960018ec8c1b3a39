namespace Leadweave.Core.Vectors;

/// <summary>A heart vector in double precision: +X left, +Y towards the feet, +Z towards the back.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public const string Uncalibrated = "the recording is not calibrated";

    public double Length => Math.Sqrt(Dot(this));

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator *(Vector3D a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>NaN where either vector is zero.</summary>
    public double CosineTo(Vector3D other) => Math.Clamp(Dot(other) / (Length * other.Length), -1, 1);

    public Measurement AngleDegTo(Vector3D other) =>
        Measurement.Of(double.RadiansToDegrees(Math.Acos(CosineTo(other))));

    public SpatialVector Measure(bool isCalibrated) => new()
    {
        X = Scaled(X, isCalibrated),
        Y = Scaled(Y, isCalibrated),
        Z = Scaled(Z, isCalibrated),
        Magnitude = Scaled(Length, isCalibrated),
        AzimuthDeg = X == 0 && Z == 0
            ? Measurement.Absent("the vector has no horizontal part")
            : Measurement.Of(double.RadiansToDegrees(Math.Atan2(Z, X))),
        ElevationDeg = AngleDegTo(new(0, 1, 0)),
    };

    /// <summary>A value whose unit holds millivolts, which uncalibrated leads do not give.</summary>
    public static Measurement Scaled(double value, bool isCalibrated) =>
        isCalibrated ? Measurement.Of(value) : Measurement.Absent(Uncalibrated);
}
