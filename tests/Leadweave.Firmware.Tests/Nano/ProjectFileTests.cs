using System.Text.RegularExpressions;
using System.Xml.Linq;
using Leadweave.Testing;

namespace Leadweave.Firmware.Tests.Nano;

/// <summary>
/// No build here reads the .nfproj files, so these tests hold them to each other and to the source tree.
/// </summary>
public class ProjectFileTests
{
    private const string Application = "firmware/Leadweave.Firmware.Esp32";
    private const string OnBoardTests = "tests/Leadweave.OnBoard";
    private const string Signatures = "tools/nano/Leadweave.SignaturesOnly.Nano";

    // From the packages' own manifests. A packages.config must list these too; all need CoreLibrary.
    private static readonly Dictionary<string, string[]> Dependencies = new()
    {
        ["Device.Bluetooth"] = ["Runtime.Events", "Runtime.Native", "System.Collections", "System.Text"],
        ["Hardware.Esp32"] = ["Runtime.Events"],
        ["System.Device.Gpio"] = ["Runtime.Events"],
        ["System.Device.Spi"] = ["Runtime.Events", "System.Device.Gpio"],
        ["System.IO.FileSystem"] = ["Runtime.Events", "System.IO.Streams", "System.Text"],
        ["System.IO.Ports"] = ["Runtime.Events", "System.IO.Streams", "System.Text"],
    };

    public static TheoryData<string> Projects => [Application, OnBoardTests];

    private static string ProjectFile(string folder) => Repository.PathOf(folder, $"{Path.GetFileName(folder)}.nfproj");

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<string> Paths(string file, string element, string attribute) => Elements(file, element)
        .Select(item =>
            item.Attribute(attribute)!.Value.Replace("$(MSBuildThisFileDirectory)", "", StringComparison.Ordinal))
        .Where(path => !path.StartsWith('$'))
        .Select(path => Path.GetFullPath(path.Replace('\\', '/'), Path.GetDirectoryName(file)!));

    private static IEnumerable<string> Sources(string folder) =>
        Directory.EnumerateFiles(Path.GetFullPath(Repository.PathOf(folder)), "*.cs", SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(Repository.PathOf(folder), path)
                .StartsWith("obj", StringComparison.Ordinal));

    private static Dictionary<string, string> Packages(string folder) =>
        Elements(Repository.PathOf(folder, "packages.config"), "package")
            .ToDictionary(package => package.Attribute("id")!.Value, package => package.Attribute("version")!.Value);

    [Theory]
    [MemberData(nameof(Projects))]
    public void It_compiles_every_file_of_the_protocol_the_core_and_its_own_folder_once(string folder)
    {
        string project = ProjectFile(folder);

        var compiled = Paths(project, "Import", "Project").Append(project)
            .SelectMany(file => Paths(file, "Compile", "Include"));

        Assert.Equal(
            new[] { "shared/Leadweave.Protocol", "firmware/Leadweave.Firmware", folder }.SelectMany(Sources).Order(),
            compiled.Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Its_references_are_the_assemblies_of_its_packages(string folder)
    {
        var expected = Packages(folder).SelectMany(package => (package.Key switch
        {
            "nanoFramework.CoreLibrary" => ["mscorlib.dll"],
            "nanoFramework.TestFramework" => [$"{package.Key}.dll", "nanoFramework.UnitTestLauncher.exe"],
            _ => new[] { Regex.Replace(package.Key, @"^nanoFramework\.(?=System\.(Device|IO)\.)", "") + ".dll" },
        }).Select(file =>
            (Path.GetFileNameWithoutExtension(file), $@"..\..\packages\{package.Key}.{package.Value}\lib\{file}")));

        var references = Elements(ProjectFile(folder), "Reference")
            .Select(item => (item.Attribute("Include")!.Value, item.Value));

        Assert.Equal(expected.Order(), references.Order());
    }

    [Theory]
    [InlineData(Application, "Firmware.Esp32")]
    [InlineData(OnBoardTests, "OnBoard")]
    public void Its_packages_are_those_that_its_code_uses_and_what_they_need(string folder, string assembly)
    {
        using var module = NanoAssembly.Read(assembly);
        var usedTypes = module.GetTypeReferences()
            .Where(type => type.Scope.Name.Contains("SignaturesOnly", StringComparison.Ordinal));
        var declarations = Sources(Signatures)
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllText);

        var used = usedTypes.Where(type => !type.IsNested).Select(type =>
            declarations.Single(file => Regex.IsMatch(file.Value, $@"(class|struct|enum) {type.Name}\b"))
                .Key["nanoFramework.".Length..]);

        var needed = used.SelectMany(package => Dependencies.GetValueOrDefault(package, []).Append(package))
            .Append("CoreLibrary");
        Assert.Equal(
            needed.Distinct().Select(package => $"nanoFramework.{package}").Order(), Packages(folder).Keys.Order());
        Assert.Equal(
            Elements(Repository.PathOf("Directory.Packages.props"), "NanoCoreLibraryVersion").Single().Value,
            Packages(folder)["nanoFramework.CoreLibrary"]);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_solution_builds_and_deploys_it(string folder)
    {
        string solution = File.ReadAllText(Repository.PathOf("nf.sln"));
        string name = Path.GetFileName(folder);
        string guid = Elements(ProjectFile(folder), "ProjectGuid").Single().Value;

        Assert.Contains(
            $@"Project(""{{11A8DD76-328B-46DF-9F39-F559912D0360}}"") = ""{name}"", "
                + $@"""{folder.Replace('/', '\\')}\{name}.nfproj"", ""{guid}""",
            solution,
            StringComparison.Ordinal);
        Assert.Contains($"{guid}.Release|Any CPU.Build.0", solution, StringComparison.Ordinal);
        Assert.Equal(
            folder == Application, solution.Contains($"{guid}.Release|Any CPU.Deploy.0", StringComparison.Ordinal));
    }

    [Fact]
    public void The_declarations_have_no_code_and_no_member_that_nothing_uses()
    {
        using var signatures = NanoAssembly.Read("SignaturesOnly");
        using var application = NanoAssembly.Read("Firmware.Esp32");
        using var tests = NanoAssembly.Read("OnBoard");
        var used = application.GetMemberReferences().Concat(tests.GetMemberReferences())
            .Select(member => member.FullName).ToHashSet();

        // What the compiler adds by itself: default constructors, the parts of a delegate, and removing a handler.
        var declared = signatures.GetTypes()
            .Where(type => type.IsPublic)
            .SelectMany(type => type.Methods)
            .Where(method => !method.IsRemoveOn && !(method.IsConstructor && method.HasBody && !method.HasParameters))
            .ToList();

        Assert.NotEmpty(declared);
        Assert.All(declared, method => Assert.True(method.RVA == 0 && used.Contains(method.FullName), method.FullName));
    }
}
