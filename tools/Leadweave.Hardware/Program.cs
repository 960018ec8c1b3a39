using Leadweave.Hardware.Output;

if (args is not [string folder] || !Directory.Exists(folder))
{
    Console.Error.WriteLine("Name the folder to write to: dotnet run --project tools/Leadweave.Hardware hardware");
    return 2;
}

foreach (var (name, text) in GeneratedFiles.All())
{
    string path = Path.Combine(folder, name);
    Directory.CreateDirectory(Path.GetDirectoryName(path)!);
    File.WriteAllText(path, text);
    Console.WriteLine(path);
}

return 0;
