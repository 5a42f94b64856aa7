using System.Globalization;
using System.Text;
using Newtonsoft.Json.Linq;
using RfRules.Language;
using RfRules.Language.Diagnostics;
using RfRules.Reports.Json;
using RfRules.Reports.Sheets;

namespace RfRules.Reports.Batches;

/// <summary>A format with one line a device.</summary>
internal sealed class LineWriter : IBatchWriter
{
    public const string CsvHeader = "device,verdict,basis,ratio,ruleset,unverified,next,warnings,input";

    private readonly StreamWriter text;
    private readonly Func<BatchEntry, string> format;

    private LineWriter(Stream output, Detail detail, string header, Func<BatchEntry, string> format)
    {
        Detail = detail;
        this.format = format;
        text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        text.Write(header);
    }

    public Detail Detail { get; }

    /// <summary>Rules that are not the built-in ones get a last column that says so.</summary>
    public static LineWriter Csv(Stream output, Ruleset ruleset)
    {
        var notices = string.Join(' ', ruleset.Notices);
        var header = notices.Length == 0 ? $"{CsvHeader}\n" : $"{CsvHeader},rules\n";
        var ending = notices.Length == 0 ? "\n" : $",{CsvText.Field(notices)}\n";
        return new(output, Detail.Remarks, header, entry => CsvFields(entry) + ending);
    }

    public static LineWriter JsonLines(Stream output) => new(output, Detail.Trace, header: "", JsonLine);

    public static JObject Invalid(string device, IEnumerable<Diagnostic> errors) =>
        new()
        {
            ["format"] = DecisionJson.Format,
            ["device"] = device,
            ["verdict"] = BatchEntry.Invalid,
            ["errors"] = errors.ToArray(error => error.Sentence),
        };

    public Action Prepare(BatchEntry entry)
    {
        var line = format(entry);
        return () => text.Write(line);
    }

    public void Finish(IReadOnlyList<string> notices) => text.Flush();

    public void Dispose() => text.Dispose();

    private static string CsvFields(BatchEntry entry)
    {
        return string.Join(
            ',',
            CsvText.Field(entry.Name),
            entry.Verdict,
            entry.Decision?.Conclusion.Basis?.Word(),
            entry.Decision?.Ratio?.ToString("R", CultureInfo.InvariantCulture),
            entry.Decision?.Ruleset.Name,
            CsvText.Field(entry.Unverified),
            CsvText.Field(entry.Next),
            CsvText.Field(entry.Warnings),
            CsvText.Field(entry.Where));
    }

    private static string JsonLine(BatchEntry entry) =>
        JsonText.Line(entry.Decision is { } decision ? DecisionJson.Of(decision) : Invalid(entry.Name, entry.Errors));
}
