using System.Globalization;
using RfRules;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var rules = RuleLibrary.BuiltIn;
var ruleset = rules.Select("fcc-mpe", new DateOnly(2026, 12, 20));
var device = new DeviceBuilder("Gateway")
    .Set("separation", 20, "cm")
    .AddSource("Wi-Fi", source => source.Set("frequency", "2412-2462 MHz").Set("power", 18, "dBm").Set("gain", 2, "dBi"))
    .AddSource("LoRa", source => source.Set("frequency", 915, "MHz").Set("power", 27, "dBm").Set("gain", 3, "dBi"))
    .NeverTransmitTogether()
    .Build(rules);

var evaluation = Evaluation.Of(device, ruleset);
foreach (var source in evaluation.Decisions[0].Sources)
{
    Console.WriteLine($"{source.Name}: {source.Verdict}, margin {source.MarginDb:F2} dB");
}

foreach (var greatest in Solutions.Of(device, ruleset, "gain").Values)
{
    Console.WriteLine($"{greatest.Source}: gain at most {greatest.Value:F2} {greatest.Unit}");
}

using (var pdf = File.Create("exhibit.pdf"))
{
    evaluation.Write(pdf, OutputFormat.Pdf);
}

return evaluation.Succeeded ? 0 : 1;
