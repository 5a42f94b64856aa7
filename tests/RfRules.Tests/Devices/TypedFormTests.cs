using System.Text;
using Newtonsoft.Json.Linq;

namespace RfRules.Tests.Devices;

public class TypedFormTests
{
    public static TheoryData<string, string> Forms =>
        new()
        {
            { "'power': '17±1 dBm'", "'power': '17 dBm', 'tolerance': '1 dB'" },
            { "'power': '-2 ± 1.5 dBm'", "'power': '-2 dBm', 'tolerance': '1.5 dB'" },
            { "'power': '17 dBm +/- 1 dB'", "'power': '17 dBm', 'tolerance': '1 dB'" },
            { "'power': '23 +1/-3 dBm'", "'power': '23 dBm', 'tolerance': '1 dB'" },
            { "'power': '23 dBm -3/+1 dB'", "'power': '23 dBm', 'tolerance': '1 dB'" },
            { "'power': '17 dBm', 'tolerance': '±1'", "'power': '17 dBm', 'tolerance': '1 dB'" },
            { "'power': '17 dBm', 'tolerance': '+1/-3 dB'", "'power': '17 dBm', 'tolerance': '1 dB'" },
            { "'power': '17±1 dBm', 'tolerance': '1 dB'", "'power': '17 dBm', 'tolerance': '1 dB'" },
            { "'power': '100 ± 100 mW'", "'power': '100 mW', 'tolerance': '3.010299957 dB'" },
            { "'power': '16~18 dBm'", "'power': '18 dBm'" },
            { "'power': '-2dBm to 0dBm'", "'power': '0 dBm'" },
            { "'power': '17(±1) dBm'", "'power': '17 dBm', 'tolerance': '1 dB'" },
            { "'power': '100 W PEP'", "'power': '100 W'" },
            { "'power': '14 dBm ERP'", "'erp': '14 dBm'" },
            { "'eirp': '-41.3 dBm/MHz', 'frequency': '6000-7000 MHz'", "'eirp': '-11.3 dBm', 'frequency': '6000-7000 MHz'" },
            { "'frequency': '2412/2437/2462 MHz'", "'frequency': '2412-2462 MHz'" },
            { "'separation': '≥20 cm', 'gain': '2 dBic'", "'separation': '20 cm', 'gain': '2 dBi'" },
            { "'duty': '-10 dB', 'loss': '-0.8 dB'", "'duty': '10 %', 'loss': '0.8 dB'" },
            { "'power': '17 dBm*', 'gain': '2 dBi (Note 1)'", "'power': '17 dBm', 'gain': '2 dBi'" },
            { "'population': 'Controlled', 'bodyRegion': 'limb'", "'population': 'occupational', 'bodyRegion': 'extremity'" },
            { "'power': '+20 dBm'", "'power': '20 dBm'" },
            { "'frequency': '2402 – 2480 MHz'", "'frequency': '2402-2480 MHz'" },
            { "'frequency': '902 to 928 MHz'", "'frequency': '902-928 MHz'" },
            { "'frequency': '410MHz-470MHz'", "'frequency': '410-470 MHz'" },
            { "'frequency': '5.18GHz ~ 5.24GHz'", "'frequency': '5180-5240 MHz'" },
            { "'frequency': '900 MHz - 1.2 GHz'", "'frequency': '900-1200 MHz'" },
            { "'frequency': '1.25e-1 MHz'", "'frequency': '125 kHz'" },
            { "'gain': '5,8 dBi'", "'gain': '5.8 dBi'" },
            { "'frequency': '13,56MHz'", "'frequency': '13.56 MHz'" },
            { "'power': '2,30E-04 W'", "'power': '0.23 mW'" },
            { "'power': '3.1 x 10-7 W'", "'power': '0.31 uW'" },
            { "'power': '3.1×10⁻⁷ W'", "'power': '0.31 uW'" },
            { "'power': '−3 dBm'", "'power': '-3 dBm'" },
            { "'frequency': '2 440 MHz'", "'frequency': '2440 MHz'" },
            { "'frequency': '2\u202f440,5 MHz'", "'frequency': '2440.5 MHz'" },
            { "'frequency': '2,440.5 MHz'", "'frequency': '2440.5 MHz'" },
            { "'power': '1,500 mW', 'gain': '2.5 dBi'", "'power': '1500 mW', 'gain': '2.5 dBi'" },
            { "'power': '1,500 mW', 'gain': '2,5 dBi'", "'power': '1.5 mW', 'gain': '2.5 dBi'" },
            { "'power': '0,125 mW'", "'power': '0.125 mW'" },
            { "'gain': '2.512(4dBi)'", "'gain': '4 dBi'" },
            { "'power': '20 dBm (100 mW)'", "'power': '20 dBm'" },
            { "'power': '30.35 (dBm)'", "'power': '30.35 dBm'" },
            { "'separation': '<5 mm'", "'separation': '5 mm'" },
            { "'separation': '≤5mm'", "'separation': '5 mm'" },
            { "'gain': '≤2 dBi'", "'gain': '2 dBi'" },
            {
                "'power': '10 dbm', 'separation': '20 Cm', 'frequency': '915 mhz'",
                "'power': '10 mw', 'separation': '0.2 m', 'frequency': '915 MHz'"
            },
            {
                "'power': '10㎽', 'separation': '5㎜', 'frequency': '915㎒', 'eirp': '3 ㏈m'",
                "'power': '10 mW', 'separation': '5 mm', 'frequency': '915 MHz', 'eirp': '3 dBm'"
            },
            { "'power': '0 dBW', 'separation': '1 ft'", "'power': '1 W', 'separation': '12 in'" },
            { "'powerDensity': '0.5 mW/cm²'", "'powerDensity': '5 W/m2'" },
            { "'powerDensity': '0.5 mW/cm^2'", "'powerDensity': '5 W/m2'" },
            { "'powerDensity': '0.5 mW /cm ²'", "'powerDensity': '5 W/m2'" },
            { "'fieldStrength': '92.1 dB\u00b5V/m @3m'", "'fieldStrength': '92.1 dBuV/m', 'measuredAt': '3 m'" },
            {
                "'fieldStrength': '44.8; 43.6 dB\u03bcV/m at 3 m'",
                "'fieldStrength': ['44.8 dBuV/m', '43.6 dBuV/m'], 'measuredAt': '3 m'"
            },
            { "'gain': '3 dB'", "'gain': '3 dBi'" },
            { "'gain': '10 numeric'", "'gain': '7.85 dBd'" },
            { "'duty': '1/8'", "'duty': '12.5 %'" },
            { "'duty': '1:8'", "'duty': '12.5 %'" },
            { "'duty': 0.5", "'duty': '50 %'" },
            { "'duty': '50'", "'duty': '50 %'" },
            { "'duty': 1", "'duty': '100 %'" },
            { "'count': 010", "'count': '10'" },
            { "'gain': '/', 'loss': '-', 'duty': '--', 'sar': 'N/A', 'eirp': null", "'gain': ''" },
            { "'sarPeak': {'z': '3 mm', 'x': '1 mm', 'y': '-2 mm'}", "'sarPeak': ['1 mm', '-2 mm', '3 mm']" },
            { "'sarPeak': '(1, -2, 3 mm)'", "'sarPeak': ['1 mm', '-2 mm', '3 mm']" },
            { "'fixed': 'Yes', 'population': ' Occupational '", "'fixed': true, 'population': 'occupational'" },
        };

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_form_reads_as_its_clean_form_does(string typed, string clean) =>
        Assert.Equal(Facts(Read(One(clean))), Facts(Read(One(typed))));

    [Theory]
    [InlineData("'power': '17±1'")]
    [InlineData("'power': '100 mW ± 1'")]
    [InlineData("'power': '<17 dBm'")]
    [InlineData("'power': '20-17 dBm'")]
    [InlineData("'power': '10² mW'")]
    [InlineData("'power': '1 2 mW'")]
    [InlineData("'power': '1.2.3 mW'")]
    [InlineData("'power': '20 dBm (110 mW)'")]
    [InlineData("'power': '1e-400 W'")]
    [InlineData("'power': ['1 W', '2 W']")]
    [InlineData("'tolerance': '17±1'")]
    [InlineData("'tolerance': '1 dBd'")]
    [InlineData("'gain': '>2 dBi'")]
    [InlineData("'frequency': '850/1900 MHz'")]
    [InlineData("'frequency': '2.440 MHz', 'gain': '2,5 dBi'")]
    [InlineData("'duty': '8:1'")]
    [InlineData("'power': '-5--3 dBm'")]
    [InlineData("'population': 'not controlled'")]
    [InlineData("'power': '14 dBm ERP', 'erp': '20 dBm'")]
    [InlineData("'eirp': '-41.3 dBm/MHz', 'frequency': '6500 MHz'")]
    [InlineData("'count': 0")]
    [InlineData("'fieldStrength': [], 'measuredAt': '3 m'")]
    [InlineData("'fieldStrength': '90 dBuV/m @3m', 'measuredAt': '10 m'")]
    public void A_form_that_could_mean_two_things_or_none_is_refused(string typed) =>
        Assert.Throws<RfRulesException>(() => Read(One(typed)));

    [Fact]
    public void A_bound_on_the_separation_brings_a_warning() =>
        Assert.Contains(
            Evaluate(One("'separation': '<5 mm', 'frequency': '2450 MHz', 'power': '1 mW'"))["warnings"],
            warning => ((string)warning).Contains("upper bound")
        );

    [Fact]
    public void A_tolerance_inside_the_devices_power_does_not_reach_a_source_with_its_own()
    {
        var result = Evaluate(
            "{'power': '0±10 dBm', 'frequency': '1 GHz', 'sources': [{'name': 'A'}, {'name': 'B', 'power': '0 dBm'}]}"
        );

        Assert.Equal(
            [10, 1],
            result["sources"].Select(source => Math.Round((double)result.Route("one-mw", (string)source["name"])["value"], 9))
        );
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Any_encoding_reads_the_same(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var device = "{\r\n'device': 'Gerät', 'sources': [{'name': 'A', 'frequency': '2402 – 2480 MHz', 'power': '-3±1 dBm'}]}";

        var result = Pipe(
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(device)],
            "evaluate",
            "-",
            "--format",
            "json"
        ).Json;

        Assert.True(JToken.DeepEquals(Evaluate(device), result));
    }

    /// <summary>The first source's facts, to nine digits.</summary>
    internal static string Facts(Device device) =>
        string.Join(
            "; ",
            device
                .Sources[0]
                .Facts.Select(fact =>
                    fact is null
                        ? ""
                        : FormattableString.Invariant(
                            $"{fact.Value.Text} {string.Join(" ", (fact.Value.Numbers ?? [fact.Value.Number]).Select(number => $"{number:G9}"))} {fact.High:G9}"
                        )
                )
        );
}
