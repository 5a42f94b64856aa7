using System.Globalization;
using System.Text.RegularExpressions;

namespace RfRules.Workbench.Api;

/// <summary>A request that brings a filed report, and perhaps other texts for some of its cells.</summary>
internal static partial class ReportCall
{
    /// <summary>Null if the file is no report.</summary>
    public static ReportAudit? Audit(ApiCall call)
    {
        var corrections = Corrections(call);
        if (!ReportAudit.IsReport(call.File.Input))
        {
            return corrections.Count == 0 ? null : throw new RfRulesException(WorkbenchErrors.NoSuchCell());
        }

        var audit = ReportAudit.Of(call.File.Input, call.Library, call.AsOf, call.Value(Parameter.Ruleset), call.ReadOptions);
        if (!corrections.Keys.All(address => HasCell(audit, address)))
        {
            throw new RfRulesException(WorkbenchErrors.NoSuchCell());
        }

        return corrections.Count == 0 ? audit : audit.WithCells(corrections);
    }

    private static Dictionary<CellAddress, string> Corrections(ApiCall call)
    {
        var corrections = new Dictionary<CellAddress, string>();
        foreach (var typed in call.Values(Parameter.Cell))
        {
            var parts = Correction().Match(typed);
            if (!parts.Success)
            {
                throw new RfRulesException(WorkbenchErrors.NoSuchCell());
            }

            int Index(int group) => int.Parse(parts.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
            corrections[new(Index(1), Index(2), Index(3))] = typed[parts.Length..];
        }

        return corrections;
    }

    private static bool HasCell(ReportAudit audit, CellAddress address)
    {
        var row = audit.Tables.ElementAtOrDefault(address.Table)?.Rows.ElementAtOrDefault(address.Row);
        return row?.ElementAtOrDefault(address.Column) is { JoinsLeft: false, JoinsAbove: false };
    }

    [GeneratedRegex("^([0-9]{1,6}),([0-9]{1,6}),([0-9]{1,6})=")]
    private static partial Regex Correction();
}
