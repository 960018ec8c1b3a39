namespace Leadweave.Hardware.Drafting;

/// <summary>A place on a sheet's grid, or a step across it. Y grows downwards.</summary>
internal readonly record struct Point(int X, int Y)
{
    public static readonly Point Right = new(1, 0), Left = new(-1, 0), Up = new(0, -1), Down = new(0, 1);
    public static readonly Point[] Headings = [Right, Left, Up, Down];

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator *(Point step, int count) => new(step.X * count, step.Y * count);
}

/// <summary>A horizontal or vertical wire.</summary>
internal readonly record struct Wire(Point From, Point To)
{
    public bool Touches(Point point) =>
        (point.X - From.X) * (point.X - To.X) <= 0 && (point.Y - From.Y) * (point.Y - To.Y) <= 0;
}
