using System.Text;

namespace RfRules.Tests.Library;

/// <summary>What a program can do that the tool does not show: work in memory, cancel, and get its arguments wrong.</summary>
public class JobTests
{
    private const string Example = "examples/gsm-tracker.json";

    private static readonly RuleLibrary Rules = RuleLibrary.BuiltIn;
    private static readonly Ruleset Fcc = Rules.Select("fcc", Today);
    private static readonly Device Tracker = DeviceFile.Read(Example, Rules);

    [Fact]
    public void A_path_a_stream_bytes_and_text_give_the_same_record()
    {
        using var stream = File.OpenRead(Example);
        InputFile[] files =
        [
            InputFile.FromStream("gsm-tracker.json", stream),
            InputFile.FromBytes("gsm-tracker.json", File.ReadAllBytes(Example)),
            InputFile.FromText("gsm-tracker.json", File.ReadAllText(Example)),
        ];
        var expected = Recorded(Evaluation.Of(Tracker, Fcc));

        Assert.All(files, file => Assert.False(DecisionRecord.IsRecord(file)));
        Assert.All(files, file => Assert.Equal(expected, Recorded(Evaluation.Of(DeviceFile.Read(file, Rules), Fcc))));
        Assert.True(stream.CanRead);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void A_record_is_told_in_any_encoding_that_an_editor_saves(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = File.ReadAllText($"{Repository.Tests}/Frozen/record-1.json");

        Assert.True(
            DecisionRecord.IsRecord(InputFile.FromBytes("r", [.. encoding.Preamble, .. encoding.GetBytes("\n " + text)]))
        );
        Assert.False(
            DecisionRecord.IsRecord(InputFile.FromBytes("r", [.. encoding.Preamble, .. encoding.GetBytes("notes\n" + text)]))
        );
    }

    [Fact]
    public void A_record_that_names_one_edition_twice_is_confirmed()
    {
        var record = DecisionRecord.Of(Evaluation.Of(Tracker, Fcc, Rules.Select(Fcc.Name, Today)));

        Assert.Equal(ReplayStatus.Confirmed, Replay.Of(record).Status);
    }

    [Fact]
    public void Writing_an_edited_record_again_does_not_seal_it()
    {
        var edited = Recorded(Evaluation.Of(Tracker, Fcc)).Replace("\"tool\": \"", "\"tool\": \"9");
        var copy = new MemoryStream();

        DecisionRecord.Read(InputFile.FromText("edited.json", edited)).Write(copy);

        var record = DecisionRecord.Read(InputFile.FromBytes("copy.json", copy.ToArray()));
        Assert.Equal(ReplayStatus.Edited, Replay.Of(record).Status);
        Assert.Equal("RF805", Assert.Throws<RfRulesException>(record.Confirm).Diagnostics[0].Code);
    }

    [Fact]
    public void Rules_in_memory_are_loaded_compared_tried_on_devices_and_recorded()
    {
        var before = Toy("10 mW").Select("toy", Today);
        var after = Toy("2 mW").Select("toy", Today);
        var file = InputFile.FromText("d.json", One("'p': '5 mW'"));

        var change = Assert.Single(Revision.Between(before, after).Changes);
        var impact = RevisionImpact.Of(new Batch(file), before, after);
        var device = DeviceFile.ReadAgain(DeviceFile.Read(file, before.Library), after.Library);

        Assert.Equal(("low", RuleChangeKind.Changed), (change.Name, change.Kind));
        var affected = Assert.Single(impact.Changed);
        Assert.Equal(
            (RfRules.Verdict.Pass, RfRules.Verdict.Fail, 0.5, 2.5),
            (affected.From, affected.To, affected.FromRatio, affected.ToRatio)
        );
        Assert.Equal("low", Assert.Single(affected.Responsible).Name);
        Assert.False(impact.Succeeded);
        Assert.True(Replay.Of(DecisionRecord.Of(Evaluation.Of(device, after))).Succeeded);
    }

    [Fact]
    public void A_batch_keeps_its_order_on_any_number_of_threads_and_leaves_its_stream_open()
    {
        var stream = new MemoryStream(Encoding.UTF8.GetBytes(Lines(150) + "{'device': 'bad'}\n"));
        var items = new List<BatchItem>();

        var summary = new Batch(InputFile.FromStream("d.jsonl", stream)) { Threads = 3 }.Run(Fcc, items.Add);

        Assert.Equal([.. Enumerable.Range(0, 150).Select(number => $"D{number}"), "bad"], items.Select(item => item.Name));
        Assert.Equal((151, 150, 1, false), (summary.Devices, summary.Passed, summary.Invalid, summary.Succeeded));
        Assert.NotEmpty(Explanation.Of(items[0].Decision).Root.Children);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_batch_that_is_cancelled_stops_at_that_device_and_has_not_read_all_its_input()
    {
        using var cancel = new CancellationTokenSource();
        var stream = new MemoryStream(Encoding.UTF8.GetBytes(Lines(20_000)));
        var seen = new List<long>();
        var batch = new Batch(InputFile.FromStream("d.jsonl", stream))
        {
            Threads = 1,
            OnProgress = progress =>
            {
                seen.Add(progress.Devices);
                cancel.Cancel();
            },
        };

        Assert.ThrowsAny<OperationCanceledException>(
            () => batch.Write(Fcc, Stream.Null, OutputFormat.Csv, cancellation: cancel.Token)
        );
        Assert.Equal([1], seen);
        Assert.True(stream.Position < stream.Length);
    }

    [Fact]
    public void Every_long_job_can_be_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        var batch = new Batch(InputFile.FromPath(Example));

        Assert.ThrowsAny<OperationCanceledException>(() => Solutions.Of(Tracker, Fcc, "gain", cancellation: cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => RevisionImpact.Of(batch, Fcc, Fcc, cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => RuleTests.Of(Toy("1 mW"), new() { Mutate = true }, cancelled));
    }

    [Fact]
    public void Nothing_succeeds_for_want_of_anything_to_judge()
    {
        Assert.Throws<ArgumentException>(() => Evaluation.Of(Tracker));
        Assert.Throws<ArgumentException>(() => new Batch());
        Assert.False(new Batch(InputFile.FromText("empty.jsonl", "")).Run(Fcc, _ => { }).Succeeded);
        Assert.False(RuleCheck.Of([]).Succeeded);
    }

    [Fact]
    public void Arguments_that_do_not_belong_together_are_refused()
    {
        var foreign = Toy("1 mW").Select("toy", Today);

        Assert.Throws<ArgumentException>(() => Evaluation.Of(Tracker, foreign));
        Assert.Throws<ArgumentException>(() => Solutions.Of(Tracker, foreign, "gain"));
        Assert.Throws<ArgumentException>(() => Evaluation.Of(Tracker, Fcc, Rules.Select("ised", Today.AddDays(1))));
        Assert.Throws<ArgumentException>(() => Evaluation.Of(Tracker, Fcc).Write(Stream.Null, OutputFormat.Xlsx));
    }

    [Fact]
    public void A_name_that_a_user_may_have_typed_gets_a_hint()
    {
        var fact = Assert.Throws<RfRulesException>(() => Solutions.Of(Tracker, Fcc, "gian"));
        var source = Assert.Throws<RfRulesException>(() => Explanation.Of(Fcc.Evaluate(Tracker), new() { Source = "WiFi" }));

        Assert.Contains("gain", fact.Diagnostics[0].Hint);
        Assert.Contains("Wi-Fi", source.Diagnostics[0].Hint);
    }

    private static string Recorded(Evaluation evaluation)
    {
        var saved = new MemoryStream();
        DecisionRecord.Of(evaluation).Write(saved);
        return Encoding.UTF8.GetString(saved.ToArray());
    }

    private static string Lines(int count)
    {
        const string Source = "{'frequency': '2450 MHz', 'power': '10 dBm', 'gain': '0 dBi', 'separation': '20 cm'}";
        return string.Concat(Enumerable.Range(0, count).Select(number => $"{{'device': 'D{number}', 'sources': [{Source}]}}\n"));
    }

    private static RuleLibrary Toy(string limit)
    {
        var text = $"""
            pack toy
            ruleset toy
              use toy
            fact p: power
            exemption low: mW
              require p <= {limit}
            rule clear
              for each source, step 1
              when any exemption is met
              conclude pass as exempt
            rule over
              for each source, step 2
              otherwise
              conclude fail
            rule together
              for each group, step 1
              otherwise
              conclude fail
            rule any-over
              for each device, step 1
              when any verdict is fail
              conclude fail
            rule all-clear
              for each device, step 2
              otherwise
              conclude pass as exempt
            """;
        return RuleLibrary.Load([RuleFile.Read(InputFile.FromText("toy.rules", text))]);
    }
}
