using System.Text.RegularExpressions;

namespace RfRules.Tests.Cli;

/// <summary>Follows each page as a reader would: it runs its commands, saves its files, and compares what is printed.</summary>
public class DocumentationTests
{
    public static TheoryData<string> PagesWithSteps => [.. Pages.Where(page => Repository.Blocks(page, "console").Count > 0)];

    private static IEnumerable<string> Pages => Repository.Files("docs", "*.md").Concat(["README.md", "GRAMMAR.md"]);

    [Theory]
    [MemberData(nameof(PagesWithSteps))]
    public void A_page_prints_what_it_shows(string page)
    {
        using var scratch = new Scratch();
        var text = File.ReadAllText(page);
        foreach (Match block in Regex.Matches(text, "```(console|rules)\n(.*?)```", RegexOptions.Singleline))
        {
            if (block.Groups[1].Value == "rules")
            {
                scratch.Write(Regex.Match(text[..block.Index], @"Save as `([^`]+)`:\s*\z").Groups[1].Value, block.Groups[2].Value);
                continue;
            }

            foreach (
                var step in block
                    .Groups[2]
                    .Value.Split("$ rfrules ", StringSplitOptions.RemoveEmptyEntries)
                    .Select(step => step.Split('\n', 2))
            )
            {
                var words = Regex
                    .Matches(step[0], "\"([^\"]*)\"|(\\S+)")
                    .Select(word => word.Groups[1].Value + word.Groups[2].Value);

                var run = Run([.. words.Select(word => IsTheReadersOwn(word) ? scratch[word] : word)]);

                var printed = scratch.Scrub(run.Out + run.Error);
                Assert.True(
                    Regex.IsMatch(printed, $@"\A{Regex.Escape(step[1]).Replace(@"…\n", "…").Replace("…", "(?s:.*?)")}\z"),
                    $"{step[0]} printed:\n{printed}"
                );
            }
        }
    }

    [Fact]
    public void Every_link_leads_somewhere() =>
        Assert.All(
            Pages,
            page =>
                Assert.All(
                    Regex.Matches(File.ReadAllText(page), @"(?:\]\(|src="")([^)""#]*)(?:#([^)]*))?"),
                    link =>
                    {
                        var target =
                            link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                        Assert.True(File.Exists(target), target);
                        Assert.True(
                            link.Groups[2].Length == 0
                                || Regex.IsMatch(File.ReadAllText(target), $"(?im)^#+ {link.Groups[2].Value.Replace('-', ' ')}$"),
                            link.Value
                        );
                    }
                )
        );

    [Fact]
    public void The_device_in_the_page_on_input_passes() =>
        Assert.Equal("pass", Evaluate(Assert.Single(Repository.Blocks("docs/input.md", "json"))).Verdict());

    private static bool IsTheReadersOwn(string word) => word is "revised" or "tracker.record.json" || word.EndsWith(".rules");
}
