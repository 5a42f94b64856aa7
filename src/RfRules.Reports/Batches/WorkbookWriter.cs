using RfRules.Engine.Findings;
using RfRules.Engine.Results;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Sheets;
using RfRules.Reports.Text;

namespace RfRules.Reports.Batches;

/// <summary>A batch as a workbook: a sheet of devices, one of sources, and one of any notes on the input.</summary>
internal sealed class WorkbookWriter : IBatchWriter
{
    /// <summary>The comment of its ZIP archive, by which a later batch knows it. No spreadsheet shows it.</summary>
    public const string Mark = "RfRules batch results";

    private readonly Stream output;
    private readonly string rules;
    private readonly XlsxWriter book = new();
    private readonly Action<XlsxCell?[]> addDevice;
    private readonly Action<XlsxCell?[]> addSource;

    public WorkbookWriter(Stream output, Ruleset ruleset)
    {
        this.output = output;

        // Rules that are not the built-in ones are named on every row, since rows get copied out.
        rules = string.Join(' ', ruleset.Notices.Prepend(ruleset.Name + (ruleset.Notices.Count > 0 ? "." : "")));
        addDevice = book.AddSheet(
            "Devices",
            ("device", 30),
            ("verdict", 20),
            ("basis", 12),
            ("ratio", 13),
            ("margin (dB)", 14),
            ("ruleset", 11),
            ("as of", 12),
            ("unverified", 16),
            ("next", 50),
            ("warnings", 50),
            ("input", 40)
        );
        addSource = book.AddSheet(
            "Sources",
            ("device", 30),
            ("source", 22),
            ("radio", 16),
            ("verdict", 20),
            ("basis", 12),
            ("route", 16),
            ("frequency (MHz)", 18),
            ("value", 13),
            ("limit", 13),
            ("unit", 10),
            ("ratio", 13),
            ("margin (dB)", 14),
            ("citation", 36)
        );
    }

    public Detail Detail => Detail.Remarks;

    public Action Prepare(BatchEntry entry)
    {
        var decision = entry.Decision;
        var device = XlsxWriter.Row(
            entry.Name,
            new Cell(entry.Verdict, entry.Tone),
            decision?.Conclusion.Basis?.Word(),
            decision?.Ratio,
            decision?.MarginDb,
            decision is null ? null : rules,
            decision?.Ruleset.AsOf.Iso(),
            entry.Unverified,
            entry.Next,
            entry.Warnings,
            entry.Where
        );
        var sources = (decision?.Judged ?? []).Select(source => Row(entry.Name, source)).ToList();
        return () =>
        {
            addDevice(device);
            sources.ForEach(addSource);
        };
    }

    public void Finish(IReadOnlyList<string> notices)
    {
        if (notices.Count > 0)
        {
            var addNote = book.AddSheet("Notes", ("how the input was read", 160));
            foreach (var notice in notices)
            {
                addNote(XlsxWriter.Row(notice));
            }
        }

        book.Save(output, Mark);
    }

    public void Dispose() => book.Dispose();

    private static XlsxCell?[] Row(string device, SourceFinding source)
    {
        var route = source.Route;
        double? InUnit(double? value) => value is { } number ? route?.Route.Unit.FromBase(number) : null;
        return XlsxWriter.Row(
            device,
            source.Label,
            source.Source.Radio,
            new Cell(source.Conclusion.Verdict.Word(), source.Conclusion.Verdict),
            source.Conclusion.Basis?.Word(),
            route?.Route.Name,
            route?.Frequency / Wording.Megahertz.Scale,
            InUnit(route?.Value),
            InUnit(route?.Limit),
            route?.Ratio is null ? null : route.Route.Unit.Symbol,
            route?.Ratio,
            Margin.Decibels(route?.Ratio),
            route?.Citation?.Text
        );
    }
}
