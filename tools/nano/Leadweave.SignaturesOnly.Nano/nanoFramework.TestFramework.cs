namespace nanoFramework.TestFramework
{
    public sealed class TestClassAttribute : System.Attribute
    {
        public extern TestClassAttribute();
    }

    public sealed class TestMethodAttribute : System.Attribute
    {
        public extern TestMethodAttribute();
    }

    public sealed class Assert
    {
        public static extern void AreEqual(int expected, int actual, string message = "");

        public static extern void IsTrue(bool condition, string message = "");
    }
}
