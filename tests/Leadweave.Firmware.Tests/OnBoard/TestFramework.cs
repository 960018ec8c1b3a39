// What the on-board cases use of nanoFramework's test framework, on top of xunit.
namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class TestClassAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestMethodAttribute : Attribute;

internal static class Assert
{
    public static void AreEqual(int expected, int actual, string message) =>
        IsTrue(expected == actual, $"{message}: expected {expected}, but was {actual}");

    public static void IsTrue(bool condition, string message) => Xunit.Assert.True(condition, message);
}
