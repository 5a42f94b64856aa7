using System.Text;
using RfRules.Library;
using RfRules.Reports.Json;
using RfRules.Reports.Sheets;

namespace RfRules;

/// <summary>What a user starts from: a device file to edit, and a schema for the editor.</summary>
public static class DeviceTemplate
{
    private const string Json = """
        {
          "device": "My device",
          "separation": "20 cm",
          "sources": [
            {"name": "802.11b", "radio": "Wi-Fi", "frequency": "2412-2462 MHz", "power": "17 dBm", "tolerance": "1 dB", "gain": "2 dBi"},
            {"name": "802.11n", "radio": "Wi-Fi", "frequency": "2412-2462 MHz", "power": "15 dBm", "tolerance": "1 dB", "gain": "2 dBi"},
            {"name": "LTE 13", "radio": "Cellular", "band": "LTE 13", "power": "23 dBm", "tolerance": "2 dB", "gain": "3 dBi"}
          ],
          "simultaneous": [["Wi-Fi", "Cellular"]]
        }

        """;

    private static readonly string[] Headers =
    [
        "device",
        "name",
        "radio",
        "frequency (MHz)",
        "band",
        "power (dBm)",
        "tolerance (dB)",
        "gain (dBi)",
        "separation (cm)",
        "simultaneous",
    ];

    private static readonly object?[][] Rows =
    [
        ["My device", "802.11b", "Wi-Fi", "2412-2462", null, 17.0, 1.0, 2.0, 20.0, "Wi-Fi + Cellular"],
        ["My device", "802.11n", "Wi-Fi", "2412-2462", null, 15.0, 1.0, 2.0, 20.0, null],
        ["My device", "LTE 13", "Cellular", null, "LTE 13", 23.0, 2.0, 3.0, 20.0, null],
    ];

    /// <summary>The formats that <see cref="Write"/> takes.</summary>
    public static IReadOnlyList<OutputFormat> Formats { get; } = [OutputFormat.Json, OutputFormat.Csv, OutputFormat.Xlsx];

    /// <summary>Writes a device of three sources, and leaves the stream open.</summary>
    /// <exception cref="ArgumentException">The format is not one of <see cref="Formats"/>.</exception>
    public static void Write(Stream output, OutputFormat format)
    {
        ArgumentNullException.ThrowIfNull(output);
        Require.Among(format, Formats);
        if (format == OutputFormat.Xlsx)
        {
            WriteWorkbook(output);
            return;
        }

        var text = format == OutputFormat.Json ? Json : string.Concat(Rows.Prepend(Headers).Select(CsvLine));
        output.Write(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>A JSON Schema for device files with the facts that these rules declare, which gives editors completion.</summary>
    public static string Schema(RuleLibrary rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return JsonText.Indented(DeviceSchema.Of(rules.Facts));
    }

    private static string CsvLine(object?[] cells) =>
        string.Join(",", cells.Select(cell => FormattableString.Invariant($"{cell}"))) + "\n";

    private static void WriteWorkbook(Stream stream)
    {
        using var book = new XlsxWriter();
        var add = book.AddSheet("Sources", [.. Headers.Select(header => (header, Math.Max(12, header.Length + 5)))]);
        Array.ForEach(Rows, row => add(XlsxWriter.Row(row)));
        book.Save(stream);
    }
}
