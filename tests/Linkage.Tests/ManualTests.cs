using System.Reflection;
using System.Text.RegularExpressions;
using Linkage.Explore.Designs;
using Linkage.Explore.Jobs;
using Linkage.Tests.Support;

namespace Linkage.Tests;

/// <summary>The manual, against the declarations and the tree that it describes.</summary>
public sealed class ManualTests
{
    private static readonly string[] Pages =
        [.. Directory.GetFiles(Path.Combine(Workspace.Repository, "docs"), "*.md"), Path.Combine(Workspace.Repository, "README.md")];

    [Fact]
    public void TheTablesOfKeysAreTheDeclarations() => Assert.All(Keys.Tables, table => Assert.Contains(
        $"| `[{table}]` | Meaning |\n|---|---|\n{string.Concat(Keys.In(table).Select(key => $"| `{key.Name}` | {key.Meaning} |\n"))}",
        Workspace.Read("docs/job-file.md")));

    [Fact]
    public void TheTableOfColumnsIsTheDeclarations() => Assert.All(
        Columns.OfEveryDesign,
        column => Assert.Matches($@"\| .*`{column.Name}`.* \| {Regex.Escape(column.Meaning)} \|", Workspace.Read("docs/results.md")));

    [Fact]
    public void EveryOtherColumnIsOnSomePage()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        IEnumerable<Column> declared = typeof(Column).Assembly.GetTypes().Where(type => !type.ContainsGenericParameters)
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => field.FieldType == typeof(Column)).Select(field => (Column)field.GetValue(null)!);

        Assert.DoesNotContain(
            declared.Select(column => column.Name), name => name != "" && !manual.Contains($"`{name}`", StringComparison.Ordinal));
    }

    [Fact]
    public void EveryLinkLeadsSomewhere() => Assert.All(Pages, page =>
    {
        foreach (Match link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)"))
        {
            string target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
            Assert.True(Path.Exists(target), link.Value);
            Assert.True(link.Groups[2].Length == 0 || Anchors(target).Contains(link.Groups[2].Value), link.Value);
        }
    });

    [Theory]
    [InlineData("Linkage.Solvers")]
    [InlineData("Linkage.Explore")]
    public void AFolderUsesOnlyThoseAboveIt(string project)
    {
        string table = Regex.Match(Workspace.Read("docs/architecture.md"), $@"\| `src/{project}`.*?\n\n", RegexOptions.Singleline).Value;
        List<string> folders = [.. Regex.Matches(table, @"\n\| `(\w+)`").Select(row => row.Groups[1].Value)];
        string root = Path.Combine(Workspace.Repository, "src", project);

        Assert.Equal(folders.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Order());
        foreach ((int place, string folder) in folders.Index())
        {
            Assert.All(
                Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories),
                file => Assert.DoesNotContain(
                    folders.Skip(place + 1), later => File.ReadAllText(file).Contains($"{project}.{later}", StringComparison.Ordinal)));
        }
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#').Trim().ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
