using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Devices;

/// <summary>Every command respects a question. 38 dBm of EIRP at 20 cm is 1.25525 of the limit, and half of that passes.</summary>
public sealed class QuestionTests : IDisposable
{
    private const string Averaged =
        "Mode,Frequency (MHz),Average Power (dBm),Duty Cycle (%),Gain (dBi),Distance (cm),reported verdict\nA,2437,35,50,3,20,pass";
    private const string Answer = "averaged:average-power-dbm=no";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public Task The_text_names_the_place_the_readings_and_their_options() => Verify(Mpe(Averaged, "evaluate").ToString());

    [Theory]
    [InlineData("evaluate", "--format", "json")]
    [InlineData("evaluate", "--format", "html")]
    [InlineData("explain")]
    [InlineData("audit")]
    [InlineData("audit", "--format", "json")]
    [InlineData("batch")]
    [InlineData("batch", "--format", "csv")]
    [InlineData("batch", "--format", "html")]
    public void No_output_passes_and_each_shows_the_answer(string command, params string[] options)
    {
        var run = Mpe(Averaged, command, options);

        Assert.Contains("incomplete", run.Out, StringComparison.OrdinalIgnoreCase);
        Assert.Contains(Answer, run.Out);
        Assert.Equal((1, 0), (run.Exit, Mpe(Averaged, command, [.. options, "--answer", Answer]).Exit));
    }

    [Fact]
    public void A_solved_value_holds_under_the_strictest_reading()
    {
        double Gain(params string[] more) =>
            (double)Mpe(Averaged, "solve", ["--for", "gain", "--format", "json", .. more]).Json["solutions"][0]["value"];

        // The limit allows 37.01 dBm of EIRP, or twice that at a duty of 50 %.
        Assert.Equal((2.01, 5.02), (Gain(), Gain("--answer", Answer)));
    }

    [Fact]
    public void Two_doubts_that_fail_only_together_are_no_pass()
    {
        const string Sheet =
            "Mode,Frequency (MHz),Average Power (dBm),Duty Cycle (%),Gain (dBi),Distance (cm),Xq (dB)\nA,2437,33,50,3,20,2";

        Assert.Equal("incomplete", Mpe(Sheet, "evaluate", "--format", "json").Json.Verdict());
        Assert.Equal("pass", Mpe(Sheet, "evaluate", "--format", "json", "--answer", Answer).Json.Verdict());
    }

    [Fact]
    public Task An_answer_that_names_no_reading_is_refused() =>
        Verify(Mpe(Averaged, "evaluate", "--answer", "averaged:average-power-dbm=maybe").ToString());

    [Fact]
    public void A_saved_profile_serves_the_next_call_and_a_record_holds_what_it_gave()
    {
        Pipe(Averaged, "import", "-", "--answer", Answer, "--set", "radio=One", "--save-profile", scratch["lab.json"]);

        var result = Mpe(
            Averaged,
            "evaluate",
            "--profile",
            scratch["lab.json"],
            "--record",
            scratch["r.json"],
            "--format",
            "json"
        ).Json;
        File.Delete(scratch["lab.json"]);

        Assert.Equal(("pass", "One"), (result.Verdict(), (string)result["sources"][0]["radio"]));
        Assert.Equal("confirmed", (string)Run("replay", scratch["r.json"], "--format", "json").Json["status"]);
    }

    [Fact]
    public void A_setting_can_state_the_groups()
    {
        const string Sheet = "Mode,Frequency (MHz),EIRP (dBm),Distance (cm)\nA,2437,35,20\nB,2437,35,20";

        Assert.Equal((1, 0), (Mpe(Sheet, "evaluate").Exit, Mpe(Sheet, "evaluate", "--set", "simultaneous=none").Exit));
    }

    [Theory]
    [InlineData("read-rightly", "confirmed")]
    [InlineData("misread", "misread")]
    [InlineData("now-refused", "misread")]
    public void An_earlier_releases_record_is_confirmed_unless_its_sheet_was_misread(string name, string status)
    {
        var path = $"{Repository.Tests}/Data/records/{name}.json";

        var run = Run("replay", path, "--format", "json");

        Assert.Equal((status, status == "confirmed" ? 0 : 1), ((string)run.Json["status"], run.Exit));
        Assert.Empty((JArray)run.Json["edits"]);
        Assert.Equal(status == "misread", Run("replay", path).Out.Contains("misread"));
    }

    private static Ran Mpe(string sheet, string command, params string[] options) =>
        Pipe(sheet, [command, "-", "--ruleset", "fcc-mpe", .. options]);
}
