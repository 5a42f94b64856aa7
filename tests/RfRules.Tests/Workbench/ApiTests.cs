using System.Net;
using System.Text.RegularExpressions;
using RfRules.Workbench.Api;

namespace RfRules.Tests.Workbench;

[Collection(nameof(Bench))]
public class ApiTests(Bench.Shared bench)
{
    private const string Module = "examples/lte-module.json";

    [Theory]
    [InlineData("evaluate?ruleset=&asOf=", "evaluate --format json")]
    [InlineData("evaluate?ruleset=fcc&asOf=2020-01-01", "evaluate --as-of 2020-01-01 --format json")]
    [InlineData("evaluate?ruleset=ised&ruleset=eu", "evaluate --ruleset ised --ruleset eu --format json")]
    [InlineData("evaluate?format=text&set=duty%3D50%25", "evaluate --set duty=50%")]
    [InlineData("explain?source=BLE", "explain --source BLE --format json")]
    [InlineData("solve?for=gain&source=BLE", "solve --for gain --source BLE --format json")]
    [InlineData("audit?ruleset=fcc-mpe", "audit --ruleset fcc-mpe --format json")]
    [InlineData("import?format=json", "import --format json")]
    [InlineData("batch?format=csv", "batch --format csv")]
    [InlineData("batch?ruleset=eu", "batch --ruleset eu --format jsonl")]
    [InlineData("rules/impact?from=fcc-d01&to=ised", "rules impact --from fcc-d01 --to ised --format json")]
    public async Task The_API_answers_with_what_the_tool_writes(string address, string command)
    {
        var answer = await bench.Post($"api/{address}&name={Module}", File.ReadAllText(Module));

        Assert.Equal(HttpStatusCode.OK, answer.Status);
        Assert.Equal(Run([.. command.Split(' '), Module]).Out, answer.Text);
    }

    [Theory]
    [InlineData("rules/list", "rules list")]
    [InlineData("rules/show?ruleset=eu", "rules show eu")]
    [InlineData("rules/show?provision=general_limits", "rules show general_limits")]
    public async Task The_rules_are_read_with_no_body(string address, string command) =>
        Assert.Equal(Run([.. command.Split(' '), "--format", "json"]).Out, await bench.Client.GetStringAsync($"api/{address}"));

    [Fact]
    public async Task A_record_is_the_tools_own_and_can_be_replayed_and_evaluated()
    {
        using var scratch = new Scratch();
        var evaluated = Run("evaluate", Module, "--ruleset", "eu", "--record", scratch["record.json"], "--format", "json");

        var record = await bench.Post("api/record?name=lte-module.json&ruleset=eu", File.ReadAllText(Module));

        Assert.Equal(File.ReadAllBytes(scratch["record.json"]), record.Bytes);
        Assert.Equal("confirmed", (string)(await bench.Post("api/replay", record.Text)).Json["status"]);
        Assert.Equal(evaluated.Out, (await bench.Post("api/evaluate", record.Text)).Text);
    }

    [Fact]
    public async Task A_filed_report_is_audited_as_the_tool_audits_it_and_is_no_sheet()
    {
        const string Report = "examples/gateway-report.pdf";
        Task<Answer> Post(string job) => bench.Post($"api/{job}name={Report}", new ByteArrayContent(File.ReadAllBytes(Report)));

        Assert.Equal(Run("audit", Report, "--format", "json").Out, (await Post("audit?")).Text);
        Assert.Equal("RF901", (await Post("audit?cell=0,999,0%3D1&")).Code);
        Assert.Empty((await Post("view/reading?")).Json["tables"]);
    }

    [Fact]
    public async Task A_form_brings_several_files_with_their_names_and_parameters()
    {
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(File.ReadAllBytes("examples/power-tables.xlsx")), "file", "功率 µ.xlsx" },
            { new StringContent("{"), "file", "broken.json" },
            { new StringContent("csv"), "format" },
        };

        var rows = (await bench.Post("api/batch", form)).Text.TrimEnd().Split('\n');

        Assert.Equal(7, rows.Length);
        Assert.Contains("功率 µ.xlsx", rows[1]);
        Assert.StartsWith("broken,invalid", rows[^1]);
    }

    [Fact]
    public async Task An_unusable_device_gets_400_with_each_error_at_its_place()
    {
        var answer = await bench.Post("api/evaluate?name=a.json", "{'sources': [\n{'power': 'high',\n 'gian': '0 dBi'}]}");

        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.Equal(
            [("RF710", "a.json", 2), ("RF705", "a.json", 3)],
            answer.Json["errors"]
                .Select(error => ((string)error["code"], (string)error["place"]["file"], (int)error["place"]["line"]))
        );
    }

    [Theory]
    [InlineData("evaluate?rulset=eu", "ruleset")]
    [InlineData("evaluate?ruleset=mars", "mars")]
    [InlineData("evaluate?asOf=20.12.2026", "is not a date")]
    [InlineData("evaluate?asOf=2026-01-01&asOf=2020-01-01", "given twice")]
    [InlineData("evaluate?format=xlsx", "pdf")]
    [InlineData("explain?ruleset=fcc&ruleset=eu", "given twice")]
    [InlineData("batch?ruleset=fcc&ruleset=eu", "given twice")]
    [InlineData("audit?cell=0,0,0%3D1", "names no cell")]
    [InlineData("solve", "is missing")]
    [InlineData("replay", "decision record")]
    [InlineData("rules/check", "holds no pack")]
    [InlineData("rules/test", "holds no pack")]
    public async Task A_bad_call_is_refused_and_never_answered_by_other_rules(string address, string expected)
    {
        var answer = await bench.Post($"api/{address}", File.ReadAllText(Module));

        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.Contains(expected, answer.Json["errors"].ToString());
    }

    [Fact]
    public async Task No_job_fails_on_a_body_that_is_empty_or_not_what_it_claims()
    {
        var noise = new byte[4096];
        new Random(15).NextBytes(noise);
        foreach (var path in Routes.Paths)
        {
            var form = new ByteArrayContent(noise) { Headers = { { "Content-Type", "multipart/form-data; boundary=x" } } };
            var formless = new ByteArrayContent(noise) { Headers = { { "Content-Type", "multipart/form-data" } } };
            foreach (var body in new[] { new ByteArrayContent([]), new ByteArrayContent(noise), form, formless })
            {
                var answer = await bench.Post(path, body);

                Assert.True(answer.Status is HttpStatusCode.OK or HttpStatusCode.BadRequest, $"{path}: {answer.Text}");
                Assert.DoesNotContain("\"verdict\":\"pass\"", answer.Text.Replace(" ", ""));
            }
        }
    }

    [Fact]
    public async Task A_figure_for_the_page_is_never_rounded_to_a_pass()
    {
        // 1 mW/cm2 at 20 cm is 4 × π × 400 = 5026.548 mW.
        var device = One("'frequency': '2450 MHz', 'eirp': '5026.6 mW', 'separation': '20 cm'");

        var market = (await bench.Post("api/view/results?ruleset=fcc-mpe", device)).Json["markets"][0];

        Assert.Equal("fail", market.Verdict());
        Assert.Equal("1.00001", (string)market["ratio"]["text"]);
        Assert.StartsWith("-", (string)market["ratio"]["margin"]);
    }

    [Fact]
    public void The_manual_lists_every_address()
    {
        var listed = Regex.Matches(File.ReadAllText("docs/workbench.md"), @"^\| `(/api/[a-z/]+)`", RegexOptions.Multiline);

        Assert.Equal(Routes.Paths.Order(), listed.Select(row => row.Groups[1].Value).Order());
    }
}
