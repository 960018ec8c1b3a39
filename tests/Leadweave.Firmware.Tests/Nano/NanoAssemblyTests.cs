using Mono.Cecil;

namespace Leadweave.Firmware.Tests.Nano;

public class NanoAssemblyTests
{
    private static ModuleDefinition Read(string name)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, $"Leadweave.{name}.Nano.dll"), new() { AssemblyResolver = resolver });
    }

    [Theory]
    [InlineData("Protocol", "FrameDecoder")]
    [InlineData("Firmware", "Board")]
    public void The_source_compiled_for_the_board_uses_nothing_that_fails_there(string assembly, string knownType)
    {
        using var module = Read(assembly);

        Assert.Contains(module.Types, type => type.Name == knownType);
        Assert.Equal(
            [("mscorlib", new Version(1, 17, 11, 0))],
            module.AssemblyReferences.Where(other => !other.Name.StartsWith("Leadweave", StringComparison.Ordinal))
                .Select(other => (other.Name, other.Version)));
        Assert.Empty(ForbiddenConstructs.In(module));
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
        using var module = Read("Offenders");

        var offences = ForbiddenConstructs.In(module);

        Assert.Contains(offences, offence => offence.Type == type && offence.Construct == Enum.Parse<Construct>(construct));
        Assert.DoesNotContain(offences, offence => offence.Type == "Harmless");
    }
}
