using RfRules.Engine.Findings;

namespace RfRules.Reports.Text;

/// <summary>One device's decisions side by side: a column for each market, and a row for each source and group.</summary>
internal static class MarketComparison
{
    public static string Render(IReadOnlyList<Decision> decisions, Palette palette)
    {
        List<Cell[]> rows = [[decisions[0].Device.Name, .. decisions.Select(DeviceCell)]];
        foreach (var (index, source) in decisions[0].SourceFindings.Index())
        {
            var cells = decisions.Select(decision => SourceCell(decision.SourceFindings[index]));
            rows.Add(["  " + source.Source.Name, .. cells]);
        }

        var groupNames = decisions.SelectMany(decision => decision.GroupFindings).Select(group => group.Name);
        foreach (var name in groupNames.Distinct())
        {
            rows.Add(["  " + name, .. decisions.Select(decision => GroupCell(decision, name))]);
        }

        return new TextPage(palette).Table(["", .. decisions.Select(decision => decision.Ruleset.Name)], rows).ToString();
    }

    private static Cell DeviceCell(Decision decision)
    {
        var unverified = decision.Unverified.Count > 0 ? ", unverified" : "";
        return new Cell(DecisionText.OutcomeInCapitals(decision) + unverified, decision.Verdict);
    }

    // Markets cut a band at different edges, so a cell names the part that gave its verdict.
    private static Cell SourceCell(SourceFinding source)
    {
        var cell = Summary(source.Conclusion, source.Route?.Route.Name, source.Route?.Ratio);
        var gravest = source.Parts.FirstOrDefault(part => ReferenceEquals(part.Conclusion, source.Conclusion));
        return gravest is null ? cell : cell with { Text = $"{cell.Text}, in {gravest.Band?.Label}" };
    }

    private static Cell GroupCell(Decision decision, string name)
    {
        var group = decision.GroupFindings.FirstOrDefault(group => group.Name == name);
        return group is null ? "" : Summary(group.Conclusion, "sum", group.Ratio);
    }

    private static Cell Summary(Conclusion conclusion, string? ratioName, double? ratio)
    {
        var figure = ratio is null ? "" : $", {ratioName} {Wording.Ratio(ratio)}";
        return new Cell(Wording.Outcome(conclusion) + figure, conclusion.Verdict);
    }
}
