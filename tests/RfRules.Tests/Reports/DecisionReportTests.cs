using RfRules.Language.Units;

namespace RfRules.Tests.Reports;

public class DecisionReportTests
{
    public static TheoryData<string> Examples => Repository.Names("examples", "*.json");

    [Theory]
    [MemberData(nameof(Examples))]
    public Task An_example_is_explained(string name) =>
        Verify(Run("evaluate", $"examples/{name}").ToString()).UseFileName($"evaluate.{name}");

    [Fact]
    public Task The_JSON_has_the_names_of_the_interface() =>
        Verify(Run("evaluate", "examples/gsm-tracker.json", "--format", "json").ToString());

    [Fact]
    public Task Anything_but_a_pass_says_what_to_do_next() =>
        Verify(
            Pipe(
                    """
                    {'device': 'Mixed', 'sources': [
                      {'name': 'No gain', 'frequency': '915 MHz', 'power': '27 dBm', 'separation': '20 cm'},
                      {'name': 'Portable', 'frequency': '2402-2480 MHz', 'power': '10 dBm', 'gain': '0 dBi', 'separation': '3 mm'},
                      {'name': 'Over its cap', 'band': 'B4', 'power': '24 dBm', 'gain': '7 dBi', 'separation': '1 m'}]}
                    """,
                    "evaluate",
                    "-"
                )
                .ToString()
        );

    [Theory]
    [InlineData("1.00004", "FAIL", "1.00004  1 mW/cm2 1.00004 -0.0002")]
    [InlineData("0.99996", "PASS", "0.99996  1 mW/cm2 0.99996 0.0002")]
    [InlineData("1.0000001", "FAIL", "1.0000001  1 mW/cm2 1.0000001 -4e-7")]
    public void A_figure_never_looks_as_if_it_were_on_the_other_side_of_its_limit(string density, string verdict, string figures)
    {
        var text = Pipe(
            One($"'frequency': '2450 MHz', 'powerDensity': '{density} mW/cm2', 'separation': '1 m'"),
            "evaluate",
            "-",
            "--ruleset",
            "fcc-mpe"
        ).Out;

        Assert.StartsWith(verdict, text);
        Assert.Equal(
            figures.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            text.Split('\n')[4].Split(' ', StringSplitOptions.RemoveEmptyEntries)[^5..]
        );
    }

    [Theory]
    [InlineData(2716.16, 4, "2716")]
    [InlineData(123456.7, 4, "123457")]
    [InlineData(0.00072403, 4, "0.000724")]
    [InlineData(3.16961e-9, 4, "3.17e-9")]
    [InlineData(9.99996, 4, "10")]
    [InlineData(-0.0, 4, "0")]
    public void A_number_is_shown_to_its_significant_digits(double number, int digits, string shown) =>
        Assert.Equal(shown, Numbers.Show(number, digits));

    [Fact]
    public void A_name_cannot_drive_the_terminal()
    {
        var text = Pipe("{'device': 'A\\u001b[2J\\nPASS', 'sources': [{'name': 'B\\r\\u202e'}]}", "evaluate", "-").Out;

        Assert.DoesNotContain(text, c => c is '\e' or '\r' or '\u202e');
        Assert.DoesNotContain("\nPASS", text);
    }

    // The two frequencies fall in different rows, and each row carries the citation.
    [Fact]
    public void An_unverified_table_is_named_once_however_many_of_its_rows_were_read()
    {
        const string Table = "table of low-power levels for the general public (ARPANSA";
        const string TwoRows = """
            {'power': '1 mW', 'gain': '0 dBi', 'separation': '5 mm',
             'sources': [{'frequency': '2 GHz'}, {'frequency': '7 GHz'}]}
            """;
        string Written(string command, string format) =>
            Pipe(TwoRows, command, "-", "--ruleset", "australia", "--format", format).Out.Replace("\n", " ");

        var decision = RuleLibrary.BuiltIn.Select("australia", Today).Evaluate(Read(TwoRows));

        Assert.Single(decision.UnverifiedProvisions);
        Assert.Contains("rests on an unverified provision:", Written("evaluate", "text"));
        Assert.Equal(1, Written("batch", "csv").Split(Table).Length - 1);
        Assert.Equal(1, Written("evaluate", "html").Split($"Unverified: {Table}").Length - 1);
    }
}
