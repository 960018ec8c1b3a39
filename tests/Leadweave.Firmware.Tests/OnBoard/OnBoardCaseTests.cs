using System.Reflection;
using TestClassAttribute = nanoFramework.TestFramework.TestClassAttribute;
using TestMethodAttribute = nanoFramework.TestFramework.TestMethodAttribute;

namespace Leadweave.Firmware.Tests.OnBoard;

/// <summary>Runs the cases of tests/Leadweave.OnBoard here, and finds them as the launcher on a board does.</summary>
public class OnBoardCaseTests
{
    private static readonly Dictionary<string, MethodInfo> Cases = typeof(OnBoardCaseTests).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(TestClassAttribute)))
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(TestMethodAttribute)))
        .ToDictionary(method => method.Name);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_case_passes(string name) => Cases[name].CreateDelegate<Action>()();
}
