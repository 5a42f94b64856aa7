using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Language.Checking;

/// <summary>Works <c>replace rows of</c> into the table or grid that it names. The result is checked as any other is.</summary>
internal static class RowReplacer
{
    public static DeclarationSyntax Apply(DeclarationSyntax original, DeclarationSyntax change, List<Diagnostic> diagnostics)
    {
        var rows = change.Clauses.Where(IsRow).ToList();
        var fits = original.Kind switch
        {
            DeclarationKind.Table => rows.TrueForAll(row => row is RowClause),
            DeclarationKind.Grid => rows.TrueForAll(row => row is GridRowClause),
            _ => false,
        };
        if (!fits || rows.Count == 0)
        {
            var problem = $"these are not rows of the {original.Kind.Word()} '{original.Name.Text}'";
            var cure = $"write each row as 'rfrules rules show {original.Name.Text}' does, or replace the whole of it";
            diagnostics.Add(RuleErrors.Misplaced(change.Name.Span, problem, cure));
            return original;
        }

        var kept = original.Clauses.Where(clause => !IsRow(clause) && clause is not (ExampleClause or UnpinnedClause));
        var added = change.Clauses.Where(clause => !IsRow(clause) && clause is not CiteClause);
        var body = original.Kind == DeclarationKind.Table ? TableRows(original, change) : GridRows(original, change);
        return original with
        {
            Name = change.Name,
            Span = change.Span,
            Clauses = [.. kept, .. body, .. added],
            Amends = original,
        };
    }

    private static bool IsRow(ClauseSyntax clause) => clause is RowClause or GridRowClause;

    // A grid's rows have no citations of their own.
    private static List<ClauseSyntax> GridRows(DeclarationSyntax grid, DeclarationSyntax change)
    {
        var added = change.All<GridRowClause>().ToList();
        var kept = grid.All<GridRowClause>().Where(row => !added.Exists(other => other.Point.Number == row.Point.Number));
        return [.. change.All<CiteClause>(), .. kept.Concat(added).OrderBy(row => row.Point.Number)];
    }

    private static List<ClauseSyntax> TableRows(DeclarationSyntax table, DeclarationSyntax change)
    {
        var cite = change.All<CiteClause>().FirstOrDefault();
        var added = change.All<RowClause>().Select(row => row with { Cite = row.Cite ?? cite }).ToList();
        var kept = table.All<RowClause>().ToList();
        foreach (var row in added)
        {
            kept = [.. kept.SelectMany(earlier => Without(earlier, row))];
        }

        return [.. kept.Concat(added).OrderBy(row => row.Interval?.Low?.Number ?? double.NegativeInfinity)];
    }

    // What is left of a row once another has taken its keys, or a stretch of its interval.
    private static IEnumerable<RowClause> Without(RowClause row, RowClause taken)
    {
        if (row.Interval is { } interval)
        {
            return taken.Interval is { } stretch
                ? Without(interval, stretch).Select(rest => row with { Interval = rest })
                : [row];
        }

        var keys = row.Keys.ExceptBy(taken.Keys.Select(key => key.Text), key => key.Text).ToList();
        return keys.Count == 0 ? [] : [row with { Keys = keys }];
    }

    private static List<IntervalSyntax> Without(IntervalSyntax interval, IntervalSyntax taken)
    {
        var pieces = new List<IntervalSyntax>();
        if (taken.Low is { } start)
        {
            var endsBefore = Side(interval, start.Number, lean: taken.LowClosed ? 0 : 1) > 0;
            pieces.Add(endsBefore ? interval : Respelt(interval with { High = start, HighClosed = !taken.LowClosed }));
        }

        if (taken.High is { } end)
        {
            var beginsAfter = Side(interval, end.Number, lean: taken.HighClosed ? 0 : -1) < 0;
            pieces.Add(beginsAfter ? interval : Respelt(interval with { Low = end, LowClosed = !taken.HighClosed }));
        }

        return pieces.FindAll(piece => !Of(piece).IsEmpty);
    }

    private static Interval Of(IntervalSyntax interval) => interval.ToInterval(end => end.Number);

    private static int Side(IntervalSyntax interval, double number, int lean) => Of(interval).Side(number, lean);

    // A row is named by its interval as written, so a shortened one needs a text of its own.
    private static IntervalSyntax Respelt(IntervalSyntax interval)
    {
        var low = (interval.LowClosed ? "[" : "(") + (interval.Low?.Digits ?? "-inf");
        var high = (interval.High?.Digits ?? "inf") + (interval.HighClosed ? "]" : ")");
        var text = new SourceText(interval.Span.File.Path, $"{low}, {high}", interval.Span.Line);
        return interval with { Span = new(text, 0, text.Text.Length) };
    }
}
