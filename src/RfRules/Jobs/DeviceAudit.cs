using Newtonsoft.Json.Linq;
using RfRules.Engine.Auditing;
using RfRules.Reports;
using RfRules.Reports.Documents;
using RfRules.Reports.Html;
using RfRules.Reports.Text;

namespace RfRules;

/// <summary>The figures that a device gives under <c>reported</c>, held against the right ones.</summary>
public sealed class DeviceAudit : JobResult
{
    private readonly Audit audit;

    private DeviceAudit(Audit audit)
        : base(OutputFormat.Html)
    {
        this.audit = audit;
        Figures = [.. audit.Findings.Select(finding => new AuditedFigure(finding))];
    }

    /// <summary>The right decision.</summary>
    public Decision Decision => audit.Decision;

    /// <summary>The verdict that the report printed, if it was given.</summary>
    public Verdict? ReportedVerdict => audit.Verdict?.Reported.Verdict;

    /// <summary>The verdict first, then each source's figures, then the sum.</summary>
    public IReadOnlyList<AuditedFigure> Figures { get; }

    /// <summary>Whether no figure is in error. It does not say that the device passes.</summary>
    public override bool Succeeded => Figures.All(figure => figure.Status is AuditStatus.Agrees or AuditStatus.Rounding);

    internal Audit Audit => audit;

    /// <summary>Audits the reported figures of the device that was decided.</summary>
    /// <exception cref="RfRulesException">Nothing is reported, or a figure's unit does not fit it.</exception>
    public static DeviceAudit Of(Decision decision)
    {
        ArgumentNullException.ThrowIfNull(decision);
        return new(new Auditor(decision).Run());
    }

    private protected override string AsText(Palette palette) => AuditReport.Text(audit, palette);

    private protected override JToken AsJson() => AuditReport.Json(audit);

    private protected override Document AsDocument() => Summaries.Of(audit);
}
