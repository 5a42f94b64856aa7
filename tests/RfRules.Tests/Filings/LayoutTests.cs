using System.Globalization;
using System.Text.RegularExpressions;

namespace RfRules.Tests.Filings;

/// <summary>
/// Invented reports in the layouts of filed ones. A file's first line names its rulesets. Its figures were computed apart from
/// the product and are all right, and its results stand in braces.
/// </summary>
public partial class LayoutTests
{
    private const string Folder = $"{Repository.Tests}/Filings/Layouts";

    public static IEnumerable<object[]> Layouts =>
        from path in Repository.Files(Folder, "*.txt")
        from form in Enum.GetValues<Form>()
        select new object[] { Path.GetFileNameWithoutExtension(path), form };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_right_report_is_checked_whole_and_a_changed_result_is_an_error(string layout, Form form)
    {
        var parts = File.ReadAllText($"{Folder}/{layout}.txt").Split('\n', 2);
        var results = Result().Matches(parts[1]);
        var audit = Audits.Of(Result().Replace(parts[1], "$1"), form);
        Assert.True(audit.Succeeded && audit.Verdict == Verdict.Pass, audit.ToString());
        Assert.Equal(parts[0].Trim().Split(' '), audit.Rulesets.Select(ruleset => ruleset.Name).Order());
        Assert.All(results, result => Assert.Contains(audit.Figures, figure => figure.Reported == result.Groups[1].Value));

        foreach (var changed in new[] { results[0], results[^1] }.Distinct())
        {
            var wrong = Raised(changed.Groups[1].Value);
            var again = Audits.Of(
                Result().Replace(parts[1], result => result.Index == changed.Index ? wrong : result.Groups[1].Value),
                form
            );
            Assert.True(
                again.With(AuditStatus.Error).Any(figure => figure.Reported == wrong),
                $"{wrong} is no error in: {again}"
            );
        }
    }

    private static string Raised(string figure)
    {
        var decimals = figure.Length - figure.IndexOfAny(['.', ',']) - 1;
        var raised = (1.7 * double.Parse(figure.Replace(',', '.'), CultureInfo.InvariantCulture)).ToString(
            $"F{decimals}",
            CultureInfo.InvariantCulture
        );
        return figure.Contains(',') ? raised.Replace('.', ',') : raised;
    }

    [GeneratedRegex(@"\{([0-9.,]+)\}")]
    private static partial Regex Result();
}
