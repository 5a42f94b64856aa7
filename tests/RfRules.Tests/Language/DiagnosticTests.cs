using System.Text.RegularExpressions;
using RfRules.Engine.Examples;
using RfRules.Engine.Loading;
using RfRules.Language.Text;

namespace RfRules.Tests.Language;

/// <summary>To test a new error, add one small bad file to Errors and read its snapshot.</summary>
public class DiagnosticTests
{
    private const string Folder = $"{Repository.Tests}/Language/Errors";

    public static TheoryData<string> BadFiles => Repository.Names(Folder, "*.rules");

    public static TheoryData<int> GrammarSamples => [.. Enumerable.Range(0, Repository.Blocks("GRAMMAR.md", "rules").Count)];

    [Theory]
    [MemberData(nameof(BadFiles))]
    public Task A_bad_file_gives_its_errors(string name) =>
        Verify(Errors(name, File.ReadAllText($"{Folder}/{name}"))).UseFileName(name);

    [Fact]
    public Task A_file_past_a_limit_is_refused_and_the_stack_holds()
    {
        static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        string[] bodies =
        [
            $"let x = {Repeat("(", 50_000)}1{Repeat(")", 50_000)}",
            $"let x = {Repeat("-", 50_000)}1",
            $"let x = {Repeat("not ", 50_000)}true",
            $"let x = 2{Repeat("^2", 50_000)}",
            $"let x = {Repeat("if true then 1 else ", 20_000)}1",
            $"let x = 1{Repeat(" + 1", 100_000)}",
            string.Concat(Enumerable.Range(0, 400).Select(i => $"let x{i} = x{i + 1}\n")) + "let x400 = 1",
            "let f0(x: number) -> number = x\n"
                + string.Concat(
                    Enumerable.Range(1, 60).Select(i => $"let f{i}(x: number) -> number = f{i - 1}(x) + f{i - 1}(x)\n")
                ),
            "fact f: frequency\n  range\nlet h0 = f\n"
                + string.Concat(Enumerable.Range(1, 6).Select(i => $"let h{i} = highest(h{i - 1}) * f / 1 GHz\n")),
        ];

        return Verify(string.Join("\n", bodies.Select(body => Errors("large.rules", "pack large\n" + body).Split('\n')[0])));
    }

    [Theory]
    [MemberData(nameof(GrammarSamples))]
    public void A_sample_in_the_grammar_loads_and_its_examples_hold(int number)
    {
        var library = new RuleLibrary([
            .. RuleFiles.BuiltIn(),
            new SourceText("sample.rules", Repository.Blocks("GRAMMAR.md", "rules")[number]),
        ]).Verified();

        Assert.All(ExampleRunner.RunAll(library, traces: false), result => Assert.Null(result.Failure));
    }

    [Fact]
    public void Every_code_is_documented_and_has_a_snapshot()
    {
        static SortedSet<string> Codes(IEnumerable<string> files) =>
            [.. files.SelectMany(path => Regex.Matches(File.ReadAllText(path), @"\bRF\d{3}\b")).Select(match => match.Value)];
        var codes = Codes(Repository.Files("src", "*.cs", SearchOption.AllDirectories));

        Assert.Equal(codes, Codes(["GRAMMAR.md"]));
        Assert.Empty(codes.Except(Codes(Repository.Files("tests", "*.verified.txt", SearchOption.AllDirectories))));
    }

    private static string Errors(string name, string text) =>
        Assert.Throws<RfRulesException>(() => new RuleLibrary([new SourceText(name, text)]).Verified()).Message;
}
