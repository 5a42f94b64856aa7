using System.Text;

namespace RfRules.Tests.Filings;

public enum Form
{
    Pdf,
    Docx,
    Text,
}

internal static class Audits
{
    public static ReportAudit Of(string draft, Form form = Form.Docx, string ruleset = null, ReadOptions options = null) =>
        ReportAudit.Of(File(draft, form), RuleLibrary.BuiltIn, Today, ruleset, options);

    public static InputFile File(string draft, Form form) =>
        form switch
        {
            Form.Pdf => InputFile.FromBytes("report.pdf", PdfWriter.Write(draft, PdfStyle.RunningHead | PdfStyle.Watermarked)),
            Form.Docx => InputFile.FromBytes("report.docx", WordWriter.Write(draft)),
            _ => InputFile.FromBytes("report.txt", Encoding.UTF8.GetBytes(Draft.WithTabs(draft))),
        };

    public static AuditedFigure Only(this ReportAudit audit, string figure) =>
        Assert.Single(audit.Figures, found => found.Name == figure);

    public static IEnumerable<AuditedFigure> With(this ReportAudit audit, AuditStatus status) =>
        audit.Figures.Where(found => found.Status == status);
}
