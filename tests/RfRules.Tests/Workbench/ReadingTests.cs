using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Workbench;

/// <summary>The way from a file to the device in the page's grid.</summary>
[Collection(nameof(Bench))]
public class ReadingTests(Bench.Shared bench)
{
    private const string Facts =
        "\"frequency\": \"2450 MHz\", \"power\": \"35 dBm\", \"gain\": \"0 dBi\", \"separation\": \"20 cm\"";

    [Fact]
    public async Task Every_sheet_gives_a_device_with_the_sheets_own_result_once_its_questions_are_answered()
    {
        var opened = 0;
        foreach (var path in Repository.Files($"{Repository.Tests}/Data/sheets", "*").Where(path => !path.EndsWith(".jsonl")))
        {
            var query = $"name={Path.GetFileName(path)}";
            var reading = await Post("view/reading", query, path);
            while (Next(reading) is { } choice)
            {
                Assert.Equal(JTokenType.Null, reading["device"].Type);
                Assert.NotEmpty(reading["tables"]);
                query += $"&{choice}";
                reading = await Post("view/reading", query, path);
            }

            if (reading["device"] is not JObject device)
            {
                Assert.NotEmpty(reading["errors"]);
                continue;
            }

            var own = await Post("evaluate", query, path);
            var edited = (await bench.Post("api/evaluate", device.ToString())).Json;
            Assert.Equal(own.Verdict(), edited.Verdict());
            Assert.Equal((double?)own["ratio"] ?? 0, (double?)edited["ratio"] ?? 0, 1e-9);
            opened++;
        }

        Assert.InRange(opened, 25, int.MaxValue);
    }

    [Fact]
    public async Task A_device_file_keeps_what_was_typed_even_where_it_is_wrong()
    {
        var device =
            (await Read("""{"sources": [{"power": "17±1 dBm", "gian": "x", "reported": {"mpe.ratio": 0.60}}]}"""))["device"];

        var source = device["sources"][0];
        Assert.Equal(("17±1 dBm", "x"), ((string)source["power"], (string)source["gian"]));
        Assert.Equal("0.60", (string)source["reported"]["mpe.ratio"]);
    }

    [Fact]
    public async Task A_source_that_takes_all_from_its_device_is_no_blank_row()
    {
        var device = (await Read($$"""{{{Facts}}, "sources": [{}, {}]}"""))["device"];

        Assert.Equal(["Source 1", "Source 2"], device["sources"].Select(source => (string)source["name"]));
    }

    [Theory]
    [InlineData("\"sources\": [{\"power\": \"40 dBm\", \"power\": \"1 dBm\"}]", "RF704")]
    [InlineData("\"sources\": [{}, {}], \"simultaneous\": [[]]", "RF724")]
    [InlineData("\"sources\": [{}, \"B\"]", "RF706")]
    public async Task What_the_grid_would_lose_is_refused_as_the_tool_refuses_it(string rest, string code)
    {
        var reading = await Read($"{{{Facts}, {rest}}}");

        Assert.Equal(JTokenType.Null, reading["device"].Type);
        Assert.Equal(code, (string)reading["errors"][0]["code"]);
    }

    private static string Next(JObject reading)
    {
        if (reading["devices"].FirstOrDefault() is { } device)
        {
            return $"device={Uri.EscapeDataString((string)device)}";
        }

        var question = reading["questions"].FirstOrDefault();
        return question is null ? null : $"answer={Uri.EscapeDataString((string)question["readings"][0]["answer"])}";
    }

    private async Task<JObject> Read(string json) => (await bench.Post("api/view/reading?name=a.json", json)).Json;

    private async Task<JObject> Post(string job, string query, string path) =>
        (await bench.Post($"api/{job}?{query}", new ByteArrayContent(File.ReadAllBytes(path)))).Json;
}
