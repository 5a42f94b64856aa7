using System.Runtime.CompilerServices;

namespace RfRules.Tests;

/// <summary>The checkout, which is the tests' working folder so that paths in snapshots are short and the same everywhere.</summary>
internal static class Repository
{
    public const string Tests = "tests/RfRules.Tests";

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    [ModuleInitializer]
    public static void Initialize()
    {
        Environment.CurrentDirectory = Root;
        DiffEngine.DiffRunner.Disabled = true;
        DerivePathInfo(
            (source, _, type, method) => new(Path.Combine(Path.GetDirectoryName(source), "Snapshots"), type.Name, method.Name)
        );
        VerifierSettings.DontScrubSolutionDirectory();
        VerifierSettings.DontScrubProjectDirectory();
    }

    /// <summary>Paths from the root, with forward slashes.</summary>
    public static IEnumerable<string> Files(string folder, string pattern, SearchOption depth = SearchOption.TopDirectoryOnly) =>
        Directory
            .GetFiles(folder, pattern, depth)
            .Select(path => path.Replace('\\', '/'))
            .Where(path => !path.Contains("/obj/") && !path.Contains("/bin/"))
            .Order(StringComparer.Ordinal);

    public static TheoryData<string> Names(string folder, string pattern) => [.. Files(folder, pattern).Select(Path.GetFileName)];

    /// <summary>The rows of a published table in Data, without its header.</summary>
    public static IEnumerable<string[]> Table(string name) =>
        File.ReadLines($"{Tests}/Data/{name}").Skip(1).Select(line => line.Split(','));

    /// <summary>The fenced blocks of one language in a Markdown page.</summary>
    public static List<string> Blocks(string page, string language) =>
        [
            .. File.ReadAllText(page)
                .Split("```")
                .Where((block, index) => index % 2 == 1 && block.StartsWith(language + "\n"))
                .Select(block => block[(language.Length + 1)..]),
        ];

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "RulesEngine.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
