// Each type holds one construct that compiles for nanoFramework and then crashes or gives another value there.
// They exist to prove that the check of the firmware's assemblies finds every one. Nothing runs them.
using System;

namespace Leadweave.Offenders
{
    public enum Colour
    {
        Red,
    }

    public interface IDefaultMethod
    {
        int Answer() => 1;
    }

    public class GenericType<T>
    {
    }

    public static class GenericMethod
    {
        public static T Same<T>(T value) => value;
    }

    public static class GenericDelegate
    {
        public static object Make() => new Action<int>(Ignore);

        private static void Ignore(int _)
        {
        }
    }

    public static class GenericField
    {
        public static Func<int>? Source { get; set; }
    }

    public static class RectangularArray
    {
        public static object Make() => new int[2, 2];
    }

    public static unsafe class StackAllocation
    {
        public static int Read(int count)
        {
            int* values = stackalloc int[count];
            return values[0];
        }
    }

    public static unsafe class FixedStatement
    {
        public static int Read(byte[] bytes)
        {
            fixed (byte* first = bytes)
            {
                return *first;
            }
        }
    }

    public static class CastFromUInt
    {
        public static int Top(uint value) => (int)value >> 28;
    }

    public static class CastFromULong
    {
        public static long Top(object boxed) => (long)(ulong)boxed >> 60;
    }

    public static class UnsignedInPassing
    {
        public static int Top(int value) => (int)((uint)value >> 1) >> 28;
    }

    public static class CheckedArithmetic
    {
        public static int Sum(int a, int b) => checked(a + b);
    }

    public static class CheckedCast
    {
        public static byte Narrow(int value) => checked((byte)value);
    }

    public static class EnumToString
    {
        public static string Name(Colour colour) => colour.ToString();
    }

    public static class EnumInterpolated
    {
        public static string Name(Colour colour) => $"It is {colour}";
    }

    public static class Harmless
    {
        public static int Sum(int[][] rows, Colour colour) => colour == Colour.Red ? rows[0][0] + (rows[1][0] >> 4) : 0;
    }
}
