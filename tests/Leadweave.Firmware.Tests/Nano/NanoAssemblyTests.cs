namespace Leadweave.Firmware.Tests.Nano;

public class NanoAssemblyTests
{
    [Theory]
    [InlineData("Protocol", "FrameDecoder")]
    [InlineData("Firmware", "Board")]
    [InlineData("OnBoard", "ScanCases")]
    public void The_source_compiled_for_the_board_uses_nothing_that_fails_there(string assembly, string knownType)
    {
        using var module = NanoAssembly.Read(assembly);

        Assert.Contains(module.Types, type => type.Name == knownType);
        Assert.Equal(
            [("mscorlib", new Version(1, 17, 11, 0))],
            module.AssemblyReferences.Where(other => !other.Name.StartsWith("Leadweave", StringComparison.Ordinal))
                .Select(other => (other.Name, other.Version)));
        Assert.Empty(ForbiddenConstructs.In(module));
    }

    [Fact]
    public void The_board_layer_has_unsigned_values_only_where_a_library_forces_them()
    {
        using var module = NanoAssembly.Read("Firmware.Esp32");

        // The clock makes its value signed by a sum. The heap's is signed already, and the others are lengths.
        Assert.Equal(
            [
                new("Esp32Clock", "get_NowUs", Construct.Unsigned),
                new("GattRadio", "Receive", Construct.Unsigned),
                new("GattRadio", "TryNotify", Construct.Unsigned),
                new("Heap", "Run", Construct.Unsigned),
            ],
            ForbiddenConstructs.In(module).OrderBy(offence => (offence.Type, offence.Member)));
    }

    [Theory]
    [InlineData("GenericType`1", "Generic")]
    [InlineData("GenericMethod", "Generic")]
    [InlineData("GenericDelegate", "Generic")]
    [InlineData("GenericField", "Generic")]
    [InlineData("RectangularArray", "RectangularArray")]
    [InlineData("StackAllocation", "StackAllocation")]
    [InlineData("IDefaultMethod", "DefaultInterfaceMethod")]
    [InlineData("FixedStatement", "Fixed")]
    [InlineData("CastFromUInt", "Unsigned")]
    [InlineData("CastFromULong", "Unsigned")]
    [InlineData("UnsignedInPassing", "Unsigned")]
    [InlineData("CheckedArithmetic", "Checked")]
    [InlineData("CheckedCast", "Checked")]
    [InlineData("EnumToString", "EnumAsText")]
    [InlineData("EnumInterpolated", "EnumAsText")]
    public void The_check_fails_on_each_construct(string type, string construct)
    {
        using var module = NanoAssembly.Read("Offenders");

        var offences = ForbiddenConstructs.In(module);

        Assert.Contains(offences, offence => offence.Type == type
            && offence.Construct == Enum.Parse<Construct>(construct));
        Assert.DoesNotContain(offences, offence => offence.Type == "Harmless");
    }
}
