using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;
using RfRules.Reports.Documents;
using RfRules.Reports.Plots;

namespace RfRules.Reports.Exhibits;

/// <summary>What the exhibit quotes from the rule files: the provisions, their tables and their formulas.</summary>
internal static class ProvisionSections
{
    private const string Pointer = "►";

    public static void Provisions(DocumentBuilder document, ExhibitPart market)
    {
        document.Section("Provisions that apply");
        var routes = market
            .Used.GroupBy(used => (used.Finding.Route, used.Finding.RowCitation?.Text))
            .Select(same => new TableRow([
                $"{Prose.Capital(same.Key.Route.Title)} ({same.Key.Route.Name})",
                same.First().Finding.RowCitation?.ToString() ?? Wording.Authority(same.Key.Route),
                LimitPlot.Numbered(same.Select(used => used.Number).Distinct(), "source "),
            ]));
        var groups = market
            .Decision.GroupFindings.Index()
            .GroupBy(group => group.Item.Conclusion.Rule, group => group.Index + 1)
            .Select(same => new TableRow([same.Key.Title, Authority(same.Key), LimitPlot.Numbered(same, "group ")]));
        var unexplained = market
            .Decision.Judged.Where(source =>
                source.Route?.Status != (source.Conclusion.Verdict == Verdict.Pass ? RouteStatus.Met : RouteStatus.Exceeded)
            )
            .GroupBy(source => source.Conclusion.Rule, market.Number)
            .Select(same => new TableRow([same.Key.Title, Authority(same.Key), LimitPlot.Numbered(same.Distinct(), "source ")]));
        document.Table(
            "The provisions on which the verdict rests.",
            ["Provision", "Citation (evidence)", "Applied to"],
            routes.Concat(unexplained).Concat(groups)
        );
        document.Say(
            "Evidence: primary was read in the regulation's own text, secondary in a work that quotes or applies it, and unverified in neither.",
            ParagraphStyle.Note
        );
        foreach (
            var lookups in Derivations(market)
                .Where(step => step.Row is not null || step.Reading is not null)
                .GroupBy(step => step.Provision!)
                .Where(table => table.Key.Citations.Count > 0 || table.Any(step => step.Citations.Count > 0))
        )
        {
            var caption =
                $"{Prose.Capital(lookups.Key.Title)}{string.Concat(lookups.Key.Citations.Select(citation => $", {citation}"))}.";
            if (lookups.Key is Table table)
            {
                Quote(document, table, caption, [.. lookups.Select(step => step.Row!)]);
            }
            else
            {
                Quote(document, (Grid)lookups.Key, caption, [.. lookups.Select(step => step.Reading!)]);
            }
        }
    }

    public static void Method(DocumentBuilder document, ExhibitPart market)
    {
        if (market.Used.Count == 0)
        {
            return;
        }

        document.Section("Method");
        document.Say(
            "Each source is judged at the worst frequency of its band. Its ratio is its value over its limit, and a ratio of 1 is within the limit. Nothing is rounded unless a formula says so."
        );
        document.List(
            market
                .Used.GroupBy(used => used.Finding.Route, used => used.Finding)
                .Select(same =>
                {
                    var tests = same.SelectMany(found => Tests(found.Step!))
                        .Select(test => $"{FormulaWording.Formula(test.Value)} ≤ {FormulaWording.Formula(test.Limit)}")
                        .Distinct();
                    var conditions = same.SelectMany(found => Conditions(found.Step!)).Select(FormulaWording.Formula).Distinct().ToList();
                    var clearances = same.SelectMany(found => found.Clearances).Select(FormulaWording.Formula).Distinct().ToList();
                    var clears = clearances.Count == 0 ? "" : $" It clears a source that is: {string.Join("; ", clearances)}.";
                    return $"{Prose.Capital(same.Key.Title)}: {string.Join("; ", tests)}.{(conditions.Count == 0 ? "" : $" It applies where: {string.Join("; ", conditions)}.")}{clears}";
                })
        );
        var formulas = Derivations(market)
            .Where(step =>
                step is { Formula: not null, Kind: StepKind.Formula, Provision: not (Table or Grid) }
                && FormulaWording.Behind(step) == step
            )
            .DistinctBy(step => (step.Provision, step.Name, FormulaWording.Formula(step)));
        document.Table(
            "The formulas, each worked for the source with the worst ratio that uses it.",
            ["Quantity", "Formula", "Worked", ColumnHeader.Right("No.")],
            formulas.Select(step => new TableRow([
                Quantity(step),
                FormulaWording.Formula(step) + string.Concat(step.Citations.Select(citation => $"\n{citation}")),
                Worked(step),
                step.Formula!.Parts().All(part => part is BoundLiteral or BoundInUnit)
                    ? ""
                    : Numbers.Show(market.Number(step.Subject)),
            ]))
        );
    }

    private static string Authority(Provision provision) =>
        provision.Citations.Count > 0 ? Wording.Authority(provision) : $"Our reading: {string.Join(" ", provision.Readings)}";

    public static IEnumerable<Step> Conditions(Step route) => route.Children.Where(step => step.Name == "applies when");

    public static IEnumerable<(Step Value, Step Limit)> Tests(Step route) =>
        route
            .Children.Where(step => step.Kind == StepKind.Figure)
            .Chunk(2)
            .Where(test => !test[0].Value.IsAbsent && !test[1].Value.IsAbsent)
            .Select(test => (test[0], test[1]));

    /// <summary>The steps that the tests and the sums show, each after those that it is made of.</summary>
    private static List<Step> Derivations(ExhibitPart market)
    {
        var (seen, ordered) = (new HashSet<Step>(), new List<Step>());
        void Visit(Step step)
        {
            if (seen.Add(step))
            {
                FormulaWording.Named(step).ToList().ForEach(Visit);
                ordered.Add(step);
            }
        }

        // A term that is no route's ratio has a formula of its own.
        var terms = market
            .Decision.GroupFindings.Where(group => group.Terms.Any(term => term.Route is null))
            .SelectMany(group => group.Sum?.Children ?? []);
        market
            .Used.OrderBy(used => used.Finding.Route.Kind == RouteKind.Cap)
            .ThenByDescending(used => used.Finding.Ratio)
            .SelectMany(used => Tests(used.Finding.Step!))
            .SelectMany(test => new[] { test.Value, test.Limit })
            .Concat(terms)
            .Concat(market.Used.OrderByDescending(used => used.Finding.Ratio).SelectMany(used => Conditions(used.Finding.Step!)))
            .Concat(market.Used.OrderByDescending(used => used.Finding.Ratio).SelectMany(used => used.Finding.Clearances))
            .ToList()
            .ForEach(Visit);
        return ordered;
    }

    private static string Quantity(Step step) =>
        step.Provision switch
        {
            Definition { Parameters.Count: > 0 } function =>
                $"{Prose.Capital(function.Title)} ({string.Join(", ", function.Parameters.Select(Described))})",
            { } named => Prose.Capital(named.Title),
            null => step.Name,
        };

    private static string Described(Variable parameter) =>
        parameter.Unit is { Symbol.Length: > 0 } unit ? $"{parameter.Name} in {ExhibitPart.Symbol(unit)}" : parameter.Name;

    private static TableCell Worked(Step step)
    {
        var put = FormulaText.Substituted(step, step.Formula!);
        var result = Display.Show(step.Value, step.Type, Display.Linear(step.Type, step.Unit));
        return FormulaWording.Signs(
            put == result || FormulaWording.Taken(step, step.Formula) is BoundLiteral or BoundReference
                ? result
                : $"{put}{(step.Type.Kind == TypeKind.Flag ? ":" : " =")} {result}"
        );
    }

    private static void Quote(DocumentBuilder document, Table table, string caption, HashSet<Row> used)
    {
        // A table that is keyed by names is a list, of which only the entries that were used matter.
        var isList = table.Key.Unit is null;
        string Key(Row row) =>
            row.Syntax.Interval is not { } ends
                ? row.Key
                : $"{(ends.Low is null ? "" : $"{ends.Low.Digits} {(ends.LowClosed ? "≤" : "<")} ")}{table.Key.Name}{(ends.High is null ? "" : $" {(ends.HighClosed ? "≤" : "<")} {ends.High.Digits}")}";
        TableCell Cell(Row row, BoundExpression? cell) =>
            new(cell is null ? "–" : FormulaWording.Cell(cell))
            {
                IsStrong = !isList && used.Contains(row),
            };
        var others = table
            .Parameters.Where(parameter => parameter != table.Key && parameter.Unit is not null)
            .Select(Described)
            .ToList();
        document.Table(
            caption
                + (others.Count > 0 && !isList ? $" With {Prose.List(others)}." : "")
                + (isList ? " Only the entries that were used are shown." : $" {Pointer} marks a row that was used."),
            [" ", isList ? "For" : Described(table.Key), .. table.Columns.Select(Heading), "Citation"],
            table
                .Rows.Where(row => !isList || (used.Contains(row) && row.Citation is not null))
                .Select(row => new TableRow(
                    [
                        !isList && used.Contains(row) ? Pointer : "",
                        new(Key(row)) { IsStrong = !isList && used.Contains(row) },
                        .. row.Cells.Select(cell => Cell(row, cell)),
                        row.Citation?.ToString(),
                    ],
                    !isList && used.Contains(row)
                ))
        );
    }

    private static string Heading(Column column) =>
        $"{(column.Name.Length == 0 ? "Limit" : column.Name)}{(column.Unit is { Symbol.Length: > 0 } unit ? $" ({ExhibitPart.Symbol(unit)})" : "")}";

    private static void Quote(DocumentBuilder document, Grid grid, string caption, List<GridReading> readings)
    {
        var starred = grid.Starred is { } citation ? $" A starred cell is {citation.Evidence.Word()}." : "";
        document.Table(
            $"{caption} In {ExhibitPart.Symbol(grid.Columns[0].Unit!)}, by {Described(grid.Down.Parameter)} (rows) and {Described(grid.Across.Parameter)} (columns). {Pointer} marks a row that was used, and its cell is bold.{starred}",
            [" ", ColumnHeader.Right($"{grid.Down.Parameter.Name}"), .. grid.Across.Points.Select(point => ColumnHeader.Right($"{Numbers.Show(point)}"))],
            grid.Rows.Select((row, down) => (Row: row, Readings: readings.FindAll(reading => reading.Row.Reads(down))))
                .Select(line => new TableRow(
                    [
                        line.Readings.Count > 0 ? Pointer : "",
                        line.Row.Point.Digits,
                        .. line.Row.Cells.Select(
                            (cell, across) =>
                                new TableCell(cell.Number.Digits + (cell.Starred ? "*" : ""))
                                {
                                    IsStrong = line.Readings.Exists(reading => reading.Column.Reads(across)),
                                }
                        ),
                    ],
                    line.Readings.Count > 0
                ))
        );
    }
}
