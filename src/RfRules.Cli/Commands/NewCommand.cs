using System.CommandLine;
using RfRules.Language.Text;
using RfRules.Reports.Json;
using RfRules.Reports.Sheets;

namespace RfRules.Cli.Commands;

/// <summary>What a user starts from: a device file to edit, and a schema for the editor.</summary>
internal static class NewCommand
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

    public static Command Create(Terminal terminal) =>
        new Command("new", "Write a device file to start from")
        {
            new Argument<string>("FILE") { Description = "A new file that ends in .json, .csv or .xlsx" },
        }.Does(terminal, Run);

    public static Command CreateSchema(Terminal terminal) =>
        new Command("schema", "Write a JSON Schema for device files, which gives editors completion")
        {
            Options.Rules(),
            Options.Format("json"),
            Options.Output(),
        }.Does(
            terminal,
            call =>
            {
                call.Output().Write(JsonText.Indented(DeviceSchema.Of(call.Library.Facts)));
                return Exit.Passed;
            }
        );

    private static int Run(Call call)
    {
        var path = call.Get<string>("FILE")!;
        var output = new Destination(
            call.Terminal,
            Path.Exists(path) ? throw new RfRulesException(CallErrors.Exists(path)) : path,
            [],
            null,
            ["json", "csv", "xlsx"]
        );
        if (output.Format == "xlsx")
        {
            output.Write(WriteWorkbook);
        }
        else
        {
            output.Write(
                output.Format == "json"
                    ? Json
                    : string.Concat(
                        Rows.Prepend(Headers)
                            .Select(row => string.Join(",", row.Select(cell => FormattableString.Invariant($"{cell}"))) + "\n")
                    )
            );
        }

        if (output.File is not null)
        {
            call.Terminal.Error.Write(
                Prose.Printable($"Wrote {path}. Put in your own figures, then: rfrules evaluate {path}") + "\n"
            );
        }

        return Exit.Passed;
    }

    private static void WriteWorkbook(Stream stream)
    {
        using var book = new XlsxWriter();
        var add = book.AddSheet("Sources", [.. Headers.Select(header => (header, Math.Max(12, header.Length + 5)))]);
        Array.ForEach(Rows, row => add(XlsxWriter.Row(row)));
        book.Save(stream);
    }
}
