using System.Globalization;

namespace RfRules.Tests.Library;

public class LibraryPageTests
{
    private const string Page = "docs/library.md";

    [Fact]
    public void The_samples_on_the_page_are_the_program_below()
    {
        var source = Unindented(File.ReadAllText($"{Repository.Tests}/Library/LibraryPageTests.cs"));

        Assert.Contains("{\n" + Unindented(string.Join("\n", Repository.Blocks(Page, "csharp"))) + "}", source);
    }

    [Fact]
    public void The_program_prints_what_the_page_shows()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var console = new StringWriter { NewLine = "\n" };

        Program(console);

        Assert.Equal(string.Concat(Repository.Blocks(Page, "text")), console.ToString());
    }

    private static string Unindented(string code) => string.Join("\n", code.Split('\n').Select(line => line.Trim()));

    private static void Program(TextWriter Console)
    {
        var rules = RuleLibrary.BuiltIn;
        var mpe = rules.Select("fcc-mpe", new DateOnly(2026, 12, 20));
        var device = new DeviceBuilder("Gateway")
            .Set("separation", 20, "cm")
            .AddSource("Wi-Fi", source => source.Set("frequency", "2412-2462 MHz").Set("power", 18, "dBm").Set("gain", 2, "dBi"))
            .Build(rules);

        var decision = mpe.Evaluate(device);
        foreach (var source in decision.Sources)
        {
            Console.WriteLine($"{source.Name}: {source.Verdict} by {source.Route?.Name}, margin {source.MarginDb:F2} dB");
        }

        var sheet = InputFile.FromText("tag.csv", "name,frequency (MHz),power (dBm),gain (dBi)\nBLE,2480,four,0\n");
        try
        {
            DeviceFile.Read(sheet, rules, new ReadOptions { Settings = ["separation=20 cm"] });
        }
        catch (RfRulesException problem)
        {
            Console.WriteLine(problem.Diagnostics[0].Place);
        }

        var greatest = Solutions.Of(device, mpe, "gain").Values[0];
        Console.WriteLine($"At most {greatest.Value:F2} {greatest.Unit}, bound by {greatest.BoundBy}");

        var evaluation = Evaluation.Of(device, mpe);
        using var exhibit = new MemoryStream();
        evaluation.Write(exhibit, OutputFormat.Html);

        using var saved = new MemoryStream();
        DecisionRecord.Of(evaluation).Write(saved);
        var record = DecisionRecord.Read(InputFile.FromBytes("gateway.record.json", saved.ToArray()));
        Console.WriteLine(Replay.Of(record).Status);

        var batch = new Batch(InputFile.FromPath("examples/gsm-tracker.json"), InputFile.FromText("broken.json", "{"));
        var summary = batch.Run(mpe, item => Console.WriteLine($"{item.Name}: {item.Decision?.Verdict.ToString() ?? "unusable"}"));
        Console.WriteLine($"{summary.Passed} of {summary.Devices} pass");

        var draft = RuleFile.Read(InputFile.FromText("ours.rules", "pack ours\nlet limit = 1 mW + 1 cm\n"));
        var check = RuleCheck.Of([.. rules.Files, draft]);
        Console.WriteLine($"{check.Errors[0].Place?.File}, line {check.Errors[0].Place?.Line}");
    }
}
