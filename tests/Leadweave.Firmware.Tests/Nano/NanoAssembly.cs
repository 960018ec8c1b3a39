using Mono.Cecil;

namespace Leadweave.Firmware.Tests.Nano;

/// <summary>Reads what the projects of tools/nano have built.</summary>
internal static class NanoAssembly
{
    public static ModuleDefinition Read(string name)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, $"Leadweave.{name}.Nano.dll"),
            new() { AssemblyResolver = resolver });
    }
}
