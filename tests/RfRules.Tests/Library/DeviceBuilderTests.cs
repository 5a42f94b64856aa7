using System.Globalization;

namespace RfRules.Tests.Library;

public class DeviceBuilderTests
{
    // The area of a sphere of 20 cm, in square centimetres. Above 1.5 GHz the limit is 1 mW on each.
    private const double Sphere = 4 * Math.PI * 400;

    private static readonly Ruleset Mpe = RuleLibrary.BuiltIn.Select("fcc-mpe", Today);

    [Theory]
    [InlineData(1.234)]
    [InlineData(1234.5)]
    [InlineData(1000)]
    [InlineData(0.1 + 0.2)]
    [InlineData(1.5e-7)]
    public void A_number_arrives_as_it_is_in_any_locale(double milliwatts)
    {
        CultureInfo.CurrentCulture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator = ",";

        var decision = Decide(Radios(milliwatts, "A"));

        Assert.Equal(1, decision.Ratio.Value / (milliwatts / Sphere), 1e-12);
    }

    [Fact]
    public void Radios_transmit_together_unless_the_program_says_otherwise()
    {
        var unsaid = Decide(Radios(3000, "A", "B", "C"));
        var paired = Decide(Radios(3000, "A", "B", "C").TransmitTogether("A", "B"));
        var never = Decide(Radios(3000, "A", "B", "C").NeverTransmitTogether());

        Assert.Equal(9000 / Sphere, unsaid.Ratio.Value, 1e-12);
        Assert.Equal(6000 / Sphere, paired.Ratio.Value, 1e-12);
        Assert.Equal(3000 / Sphere, never.Ratio.Value, 1e-12);
        Assert.Equal(
            [false, false, true],
            new[] { unsaid, paired, never }.Select(decision => decision.Verdict == RfRules.Verdict.Pass)
        );
    }

    [Fact]
    public void A_group_cannot_be_lost_by_accident()
    {
        Assert.ThrowsAny<ArgumentException>(() => Radios(1, "A", "B").TransmitTogether());
        Assert.Throws<InvalidOperationException>(() => Radios(1, "A", "B").TransmitTogether("A", "B").NeverTransmitTogether());
    }

    [Fact]
    public void The_modes_of_one_radio_are_not_summed()
    {
        var modes = Radios(3000).AddSource("b", mode => mode.Radio("Wi-Fi")).AddSource("n", mode => mode.Radio("Wi-Fi"));

        Assert.Equal(3000 / Sphere, Decide(modes).Ratio.Value, 1e-12);
    }

    [Theory]
    [InlineData("gian", "2 dBi")]
    [InlineData("gain", "2 cm")]
    [InlineData("sources", "none")]
    [InlineData("device", "another name")]
    public void A_fact_that_a_file_could_not_hold_is_refused(string fact, string text)
    {
        var problem = Assert.Throws<RfRulesException>(() => Decide(Radios(1, "A").Set(fact, text)));

        Assert.Contains(fact, problem.Message);
    }

    [Fact]
    public void A_number_that_is_none_is_refused_at_once() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Radios(double.NaN, "A"));

    [Fact]
    public void Reported_figures_are_audited()
    {
        var device = Radios(100).AddSource("A", source => source.SetReported("mpe.value", "0.199 mW/cm2"));

        var audit = DeviceAudit.Of(Decide(device));

        var figure = Assert.Single(audit.Figures);
        Assert.Equal((AuditStatus.Error, "mW/cm2", false), (figure.Status, figure.Unit, audit.Succeeded));
        Assert.Equal(100 / Sphere, figure.Computed.Value, 1e-12);
    }

    private static DeviceBuilder Radios(double milliwatts, params string[] names)
    {
        var device = new DeviceBuilder("D")
            .Set("separation", 20, "cm")
            .Set("frequency", 2.45, "GHz")
            .Set("power", milliwatts, "mW")
            .Set("gain", "0 dBi")
            .Set("fixed", false);
        return names.Aggregate(device, (builder, name) => builder.AddSource(name, _ => { }));
    }

    private static Decision Decide(DeviceBuilder device) => Mpe.Evaluate(device.Build(RuleLibrary.BuiltIn));
}
