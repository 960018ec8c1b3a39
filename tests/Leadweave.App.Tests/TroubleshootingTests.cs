using System.Text.RegularExpressions;
using Leadweave.Testing;

namespace Leadweave.App.Tests;

public class TroubleshootingTests
{
    [Fact]
    public void Every_message_that_the_table_quotes_is_one_of_the_programs()
    {
        string source = string.Concat(
            Directory.EnumerateFiles(Repository.PathOf("host"), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText));
        string table = File.ReadAllText(Repository.PathOf("docs", "bring-up.md")).Split("## Troubleshooting")[1];
        string[] quoted =
            [.. Regex.Matches(table, @"^\| `([^`]+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value)];

        Assert.NotEmpty(quoted);
        Assert.All(quoted, message => Assert.True(source.Contains(message, StringComparison.Ordinal), message));
    }
}
