using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Devices;

public sealed class RandomSheetTests
{
    private const int Sheets = 200;

    [Fact]
    public void Any_layout_gives_the_clean_devices_result_or_a_question()
    {
        var wrong = new List<string>();
        var passes = 0;
        for (var seed = 0; seed < Sheets; seed++)
        {
            var sheet = new RandomSheet(seed);
            var clean = Evaluate(sheet.Clean, "fcc-mpe");

            var result = Decide(sheet)[0];

            var isSame =
                result.Verdict() == clean.Verdict() && Math.Abs(((double)result["ratio"] / (double)clean["ratio"]) - 1) < 1e-6;
            var isAsked =
                result.Verdict() == "incomplete" && result.SelectTokens("questions[*].needsAnswer").Values<bool>().Contains(true);
            passes += result.Verdict() == "pass" ? 1 : 0;
            if (!isSame && !isAsked)
            {
                wrong.Add(
                    $"{seed}: {result.Verdict()} {result["ratio"]} for {clean["ratio"]} {result["errors"]?[0]}\n{sheet.Shown}"
                );
            }
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} wrong\n{string.Join('\n', wrong.Take(8))}");
        Assert.InRange(passes, Sheets / 5, Sheets * 4 / 5);
    }

    [Fact]
    public void A_damaged_sheet_never_gets_a_pass_that_the_clean_device_does_not()
    {
        var wrong = new List<string>();
        var failing = Enumerable
            .Range(0, 4 * Sheets)
            .Select(seed => new RandomSheet(seed))
            .Where(sheet => Evaluate(sheet.Clean, "fcc-mpe").Verdict() != "pass");
        foreach (var sheet in failing.Take(Sheets))
        {
            sheet.Damage();
            if (Decide(sheet).Exists(result => result.Verdict() == "pass"))
            {
                wrong.Add(sheet.Shown);
            }
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} wrong\n{string.Join("\n\n", wrong.Take(8))}");
    }

    private static List<JObject> Decide(RandomSheet sheet) =>
        Pipe(sheet.ToBytes(), "batch", "-", "--ruleset", "fcc-mpe", "--format", "jsonl").Lines;
}
