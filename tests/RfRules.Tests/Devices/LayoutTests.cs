using System.Text;
using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Devices;

/// <summary>
/// An EIRP of 35 dBm at 20 cm is 3162.28 mW over 5026.55 cm², which is 0.629115 of the limit above 1500 MHz. So one such
/// source passes, and two at once or 3 dB more do not. In these sheets a bar stands for a line break.
/// </summary>
public sealed class LayoutTests
{
    private const string Facts = "Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)";
    private const string Strong = "2437,32,3,20";
    private const double OneSource = 0.629115;

    [Theory]
    [InlineData(
        "Mode,Frequency,Conducted power,,,Antenna,Distance|,,Low,Mid,High,gain,|,MHz,dBm,dBm,dBm,dBi,cm|A,2437,30,32,31,3,20"
    )]
    [InlineData("Mode,Power (dBm),,,Gain (dBi),Distance (cm)|,2412 MHz,2437 MHz,2462 MHz,,|A,30,32,31,3,20")]
    [InlineData(
        "Mode,Frequency (MHz),Tune-up Power (dBm),,,Gain (dBi),Distance (cm)|,,Target,Tolerance,Max,,|A,2437,31,1,32,3,20"
    )]
    [InlineData("Mode,Frequency (MHz),Tune-up Power (dBm),,,Gain (dBi),Distance (cm)|A,2437,30,±,2,3,20")]
    [InlineData("Mode,Freq. low (MHz),Freq. high (MHz),Power (dBm),Gain (dBi),Distance (cm)|A,2412,2462,32,3,20")]
    [InlineData("Mode,Frequency (MHz),Measured (dBm),Tune up tolerance (dBm),Gain (dBi),Distance (cm)|A,2437,30.5,31±1,3,20")]
    [InlineData(
        "Mode,Frequency (MHz),Power (dBm),Tolerance (dB),Max Power (mW),Gain (dBi),Distance (cm)|A,2437,30,2,1584.893,3,20"
    )]
    [InlineData("Mode,Frequency (MHz),Power (dBm)|A,2437,32||Antenna gain: 3 dBi|Note: the separation distance is 20 cm.")]
    [InlineData("Distance,20,cm|Antenna gain (dBi):,3|Mode,Frequency (MHz),Power (dBm)|A,2437,32")]
    [InlineData("Mode,Frequency (MHz),Power (dBm),,Distance (cm),20|A,2437,32,,Gain (dBi),3")]
    [InlineData("Mode,Frequency (MHz),Power (dBm),Distance (cm)|A,2437,32,20||Mode,Antenna gain (dBi)|A,3")]
    [InlineData($"Mode,{Facts},,Frequency Range (MHz),Limit (mW/cm2)|A,{Strong},,300-1500,f/1500|,,,,,,1500-100000,1")]
    [InlineData(
        $"Frequency Range (MHz),Electric Field Strength (V/m),Averaging Time (minutes)|30-300,27.5,30||Mode,{Facts}|A,{Strong}"
    )]
    [InlineData("Parameter,Unit,Value|Frequency,MHz,2437|Modulation,,OFDM|Output power,dBm,32|Antenna gain,dBi,3|Distance,cm,20")]
    [InlineData("Frequency: 2437 MHz|Power: 32 dBm|Antenna gain: 3 dBi|Distance: 20 cm")]
    [InlineData($"Mode,Channel,{Facts}|802.11b,1,2412,31,3,20|802.11b,6,{Strong}|〃,11,2462,30,〃,〃|Worst case,,,32,3,20")]
    [InlineData(
        "Betriebsart;Frequenz (MHz);Max. Sendeleistung (dBm);Antennengewinn (dBi);Mindestabstand (cm)|A;2437;31,5;3,5;20"
    )]
    [InlineData("工作模式,工作频率(MHz),最大发射功率(dBm),天线增益(dBi),评估距离(cm),备注|A,2437,32,3,20,无")]
    [InlineData("Mode,f (MHz),P (dBm),G (dBi),R (cm),S (mW/cm2),Limit (mW/cm2)|A,2437,32,3,20,0.629,1")]
    [InlineData("Mode,Frequency (MHz),Power (dBm),Gain,Power density at 20 cm (mW/cm2)|A,2437,29,6,0.6291")]
    [InlineData(
        "Mode,Frequency (MHz),Ant 1 (dBm),Ant 2 (dBm),Total (dBm),Directional gain (dBi),Distance (cm)|A,2437,28,28,32,3,20"
    )]
    public void A_layout_gives_one_strong_source(string sheet)
    {
        var result = Decide(sheet);

        Assert.True(result.Verdict() == "pass", result.ToString());
        AssertClose(OneSource, result["ratio"]);
    }

    [Theory]
    [InlineData($"Mode,{Facts},,Mode,{Facts}|A,{Strong},,B,{Strong}")]
    [InlineData($"Mode,{Facts},,,,,,|A,{Strong},,Mode,{Facts}|,,,,,,B,{Strong}")]
    [InlineData($"WLAN|Mode,{Facts}|A,{Strong}|WWAN|Mode,Distance (mm),Frequency (GHz),EIRP (dBm)|B,200,2.437,35")]
    [InlineData($"Mode,{Facts}|WLAN|802.11b,{Strong}|Bluetooth|BLE,{Strong}")]
    [InlineData("Parameter,Wi-Fi,Zigbee|Frequency (MHz),2437,2440|Power (dBm),32,32|Gain (dBi),3,3|Distance (cm),20,20")]
    [InlineData($"Mode,{Facts}|A,{Strong}||Mode,B|Frequency (MHz),2437|Power (dBm),32|Gain (dBi),3|Distance (cm),20")]
    [InlineData("Mode,A|Frequency,2437 MHz|EIRP,35 dBm|Distance,20 cm||Mode,B|Frequency,2437 MHz|EIRP,35 dBm|Distance,20 cm")]
    [InlineData($"Mode,{Facts},Simultaneous|A,{Strong},Yes|B,{Strong},Yes|C,{Strong},No")]
    public void A_layout_gives_two_strong_sources_at_once(string sheet)
    {
        var result = Decide(sheet);

        Assert.True(result.Verdict() == "fail", result.ToString());
        AssertClose(2 * OneSource, result["ratio"]);
    }

    [Theory]
    [InlineData($"Mode,{Facts},Duty Cycle (%)|A,2437,38,3,20,0.9", "percent:duty-cycle=percent")]
    [InlineData($"Mode,{Facts},Duty Factor|A,2437,35,3,20,0.09", "factor:duty-factor=plain")]
    [InlineData("Mode,Frequency (MHz),Power (MW),Gain (dBi),Distance (cm)|A,2437,10,3,20", "unit:power-mw=milliwatts")]
    [InlineData($"Mode,{Facts},Level (dBm)|A,{Strong},38", "which:power-dbm=power-dbm")]
    [InlineData($"Mode,{Facts},Xq (dBm)|A,{Strong},38", "column:xq-dbm=nothing")]
    [InlineData($"Mode,{Facts},Tolerence (dB)|A,{Strong},3", "column:tolerence-db=nothing")]
    [InlineData($"Mode,{Facts},Tolerance (dB)|A,2437,0,0,20,3|B,{Strong},", "blank:tolerance-db=nothing")]
    [InlineData($"Mode,{Facts},EIRP (dBm)|A,{Strong},38", "radiated:eirp-dbm=result")]
    [InlineData($"Mode,{Facts}|WiFi,{Strong}|WiFi,5180,32,3,20", "same-name=one-radio")]
    [InlineData($"Mode,{Facts}|802.11b,{Strong}|802.11g,{Strong}", "modes=one-radio")]
    [InlineData($"Radio,Mode,{Facts}|WLAN,WiFi,{Strong}|,LoRa,{Strong}", "modes=one-radio")]
    [InlineData($"Mode,Antenna,{Facts}|A,1,{Strong}|A,2,{Strong}", "antennas=apart")]
    [InlineData($"Mode,{Facts}|A,{Strong}|Max,2437,38,3,20", "summary:max=summary")]
    [InlineData($"Mode,{Facts}|A,2437,0,0,20|Forgotten|B,{Strong}", "lone-names=headings")]
    [InlineData($"Distance (cm),10|Mode,{Facts}|A,{Strong}", "restated:separation=column")]
    [InlineData($"Device,Mode,{Facts}|Gateway,A,{Strong}|Gateway.,B,{Strong}", "similar-devices=separate")]
    public void What_could_be_read_in_two_ways_is_asked_and_the_answer_settles_it(string sheet, string answer)
    {
        var asked = Decide(sheet);

        Assert.True(asked.Verdict() == "incomplete", asked.ToString());
        Assert.Contains(answer, asked.SelectTokens("questions[*].readings[?(@.verdict == 'pass')].answer").Values<string>());
        Assert.Equal("pass", Decide(sheet, "--answer", answer).Verdict());
    }

    [Theory]
    [InlineData("LTE Band 4 QPSK 20 MHz", true)]
    [InlineData("LTE B2/4", true)]
    [InlineData("WCDMA Band IV RMC", true)]
    [InlineData("LTE 4 MHz", false)]
    [InlineData("U-NII Band 4", false)]
    public void A_band_in_the_mode_brings_its_cap_of_one_watt(string mode, bool isCapped) =>
        Assert.Equal(isCapped ? "fail" : "pass", Decide($"Mode,{Facts}|{mode},1732,24,9,20").Verdict());

    [Theory]
    [InlineData("gbk", "蓝牙模块")]
    [InlineData("big5", "藍牙模組")]
    [InlineData("shift_jis", "無線モジュール")]
    [InlineData("windows-1252", "Größe ±")]
    public void A_name_in_another_encoding_is_right_or_comes_with_the_option_that_makes_it_so(string encoding, string name)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(encoding).GetBytes($"Mode,{Facts}\n{name},{Strong}");

        var detected = Pipe(bytes, "evaluate", "-", "--format", "json").Json;
        var told = Pipe(bytes, "evaluate", "-", "--format", "json", "--encoding", encoding).Json;

        Assert.True((string)detected["sources"][0]["name"] == name || detected["warnings"].ToString().Contains("--encoding"));
        Assert.Equal(name, (string)told["sources"][0]["name"]);
    }

    [Fact]
    public void Printed_results_are_kept_with_their_roles_and_one_that_does_not_follow_is_pointed_out()
    {
        const string Sheet =
            $"Mode,{Facts},EIRP (mW),Power Density (mW/cm2),Limit (mW/cm2),Ratio\nA,{Strong},3162,0.0629,1,0.0629";

        var printed = DeviceFile
            .Read(InputFile.FromText("sheet.csv", Sheet), RuleLibrary.BuiltIn)
            .Sources[0]
            .Printed.OrderBy(figure => figure.Place.Column);

        Assert.Equal(
            ["Result 3162 mW", "Result 0.0629 mW/cm2", "Limit 1 mW/cm2", "Ratio 0.0629 "],
            printed.Select(figure => $"{figure.Role} {figure.Text} {figure.Unit}")
        );
        Assert.Contains("do not give the 0.0629", Decide(Sheet)["warnings"].ToString());
    }

    private static JObject Decide(string sheet, params string[] options) =>
        Pipe(sheet.Replace('|', '\n'), ["batch", "-", "--ruleset", "fcc-mpe", "--format", "jsonl", .. options]).Lines[0];
}
