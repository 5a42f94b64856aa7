using System.Text;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Reports.Documents;
using RfRules.Reports.Html;
using RfRules.Reports.Sheets;
using RfRules.Reports.Text;

namespace RfRules.Reports.Filings;

/// <summary>One file's audit in a line. An unusable file has only its name and its remark.</summary>
/// <param name="Remark">Its first error, or else why it is not all checked.</param>
internal sealed record AuditLine(string File, string Outcome, Verdict Tone, string Remark)
{
    public string Rulesets { get; init; } = "";

    public Verdict? Verdict { get; init; }

    public Verdict? ReportedVerdict { get; init; }

    public int? Found { get; init; }

    public int? Checked { get; init; }

    public int? Errors { get; init; }

    public int? Unchecked { get; init; }

    public object?[] Values =>
        [File, Outcome, Rulesets, Verdict?.Word(), ReportedVerdict?.Word(), Found, Checked, Errors, Unchecked, Remark];

    public IEnumerable<string> Texts => Values.Select(value => FormattableString.Invariant($"{value}"));
}

/// <summary>The audits of several files, a row for each.</summary>
internal static class AuditTable
{
    private const int OutcomeColumn = 1;

    private static readonly (string Header, int Width)[] Columns =
    [
        ("file", 44),
        ("outcome", 18),
        ("ruleset", 14),
        ("verdict", 20),
        ("reported", 12),
        ("found", 10),
        ("checked", 11),
        ("errors", 10),
        ("unchecked", 13),
        ("remark", 90),
    ];

    private static ColumnHeader[] Headers => [.. Columns.Select(column => new ColumnHeader(Prose.Capital(column.Header)))];

    public static string Text(IReadOnlyList<AuditLine> lines, IEnumerable<string> notices, Palette palette)
    {
        var rows = lines.Select(line =>
            line.Texts.Select((text, column) => new Cell(text, column == OutcomeColumn ? line.Tone : null)).ToArray()
        );
        return new TextPage(palette).Paragraph(Summary(lines)).Line().Table(Headers, rows).Section("Notes", notices).ToString();
    }

    public static Document Page(IReadOnlyList<AuditLine> lines, IEnumerable<string> notices, DateOnly asOf)
    {
        var rows = lines.Select(line => new TableRow([
            .. line.Texts.Select((text, column) => new TableCell(text, column == OutcomeColumn ? line.Tone : null)),
        ]));
        var table = new TableBlock(null, Headers, [.. rows]) { FilterColumn = OutcomeColumn };
        return new(
            "Audit of reports",
            Summary(lines),
            Summaries.Footer(asOf),
            asOf,
            [table, .. Summaries.Listed("Notes", notices)]
        );
    }

    public static void WriteCsv(IReadOnlyList<AuditLine> lines, Stream output)
    {
        var rows = lines.Select(line => line.Texts).Prepend(Columns.Select(column => column.Header));
        output.Write(
            Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(',', row.Select(CsvText.Field)) + "\n")))
        );
    }

    public static void WriteWorkbook(IReadOnlyList<AuditLine> lines, Stream output)
    {
        using var book = new XlsxWriter();
        var add = book.AddSheet("Reports", Columns);
        foreach (var line in lines)
        {
            add(XlsxWriter.Row([.. line.Values.Select(value => value is int count ? (double)count : value)]));
        }

        book.Save(output);
    }

    private static string Summary(IReadOnlyList<AuditLine> lines) =>
        $"{Prose.Count(lines.Count, "file")}: {string.Join(", ", lines.CountBy(line => line.Outcome).Select(count => $"{Prose.Count(count.Value)} {count.Key}"))}.";
}
