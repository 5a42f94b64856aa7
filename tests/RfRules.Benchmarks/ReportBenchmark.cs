using RfRules.Tests.Filings;

namespace RfRules.Benchmarks;

/// <summary>The audit of filed reports of several lengths, against the evaluation of one device.</summary>
internal static class ReportBenchmark
{
    private const int RowsOnAPage = 12;

    public static Scoreboard AddTo(Scoreboard board, InstalledTool tool)
    {
        TimedProcess Audit(int pages)
        {
            var path = tool.At($"{pages}-pages.pdf");
            var draft = string.Join($"\n{Draft.PageBreak}\n", Enumerable.Range(1, pages).Select(Page));
            File.WriteAllBytes(path, PdfWriter.Write(draft, PdfStyle.RunningHead));
            string[] call = [tool.Program, "audit", path, "--output", tool.At("audit.json")];

            // Every figure is right, so an audit that does not check them all fails the benchmark.
            return board.Add(new($"rfrules audit, a PDF of {pages} pages", call) { HighestExitCode = 0 });
        }

        var evaluate = board.Add(new("rfrules evaluate, an example", tool.Program, "evaluate", "examples/gsm-tracker.json"));
        board.CompareTime("A report of ten pages, against evaluating a device", Audit(10), evaluate, atMost: 4);
        board.CompareTime("Ten times the pages: time", Audit(250), Audit(25), atMost: 12);
        return board;
    }

    // Each page has some prose and a table of results, which is more than a real report has to check.
    private static string Page(int number)
    {
        List<string> lines =
        [
            .. Enumerable.Repeat(
                "The unit is assessed under 47 CFR 1.1310, for a person who stays at least 20 cm from its antenna.",
                8
            ),
            "| Mode | Frequency (MHz) | Power (dBm) | Power (mW) | Gain (dBi) | Power density (mW/cm²) | Limit (mW/cm²) | Result |",
        ];
        for (var row = 0; row < RowsOnAPage; row++)
        {
            var power = 10 + (number % 10) + (row / 10.0);
            var milliwatts = Math.Pow(10, power / 10);
            var density = milliwatts * Math.Pow(10, 0.3) / (4 * Math.PI * 20 * 20);
            lines.Add($"| 802.11n | {2412 + (5 * row)} | {power:F1} | {milliwatts:F2} | 3 | {density:F5} | 1.0 | Pass |");
        }

        return string.Join('\n', lines);
    }
}
