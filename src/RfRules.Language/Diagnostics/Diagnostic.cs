using System.Text;
using RfRules.Language.Text;

namespace RfRules.Language.Diagnostics;

/// <summary>Where something was typed. Lines and columns count from 1; 0 means the whole file or line.</summary>
internal sealed record Place(string File, int Line = 0, int Column = 0)
{
    /// <summary>The line and column are a sheet's, and are shown as a spreadsheet shows them.</summary>
    public bool IsCell { get; init; }

    /// <summary>The worksheet, if the file is a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The file's text, where it is at hand, so that a message can show the line.</summary>
    public SourceText? Source { get; init; }

    public int Length { get; init; } = 1;

    /// <summary>A column's letters, counting from 0.</summary>
    public static string Letters(int column) => (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public override string ToString() =>
        IsCell
            ? FormattableString.Invariant(
                $"{File}{(Sheet is null ? "" : $":{Sheet}")} (row {Line}{(Column == 0 ? "" : $", cell {Letters(Column - 1)}{Line}")})"
            )
        : Line == 0 ? File
        : Column == 0 ? FormattableString.Invariant($"{File}:{Line}")
        : FormattableString.Invariant($"{File}:{Line}:{Column}");
}

/// <summary>One problem: a stable code, its place, what is wrong and how to cure it.</summary>
internal sealed record Diagnostic(string Code, Place? Place, string Message, string? Hint = null)
{
    private const int MostShown = 100;
    private const int ExcerptWidth = 100;

    /// <summary>A second place that the problem involves, such as the other row of an overlap.</summary>
    public Place? Related { get; init; }

    /// <summary>A warning does not stop the rules from loading.</summary>
    public bool IsWarning { get; init; }

    public string Headline =>
        Prose.Printable($"{(Place is null ? "" : $"{Place}: ")}{(IsWarning ? "warning" : "error")} {Code}: {Message}");

    /// <summary>On one line, with its cure.</summary>
    public string Sentence =>
        Hint is null ? $"{Headline}." : $"{Headline}; {Prose.Printable(Hint)}{(Hint.EndsWith('?') ? "" : ".")}";

    /// <summary>Each once, in the order of their places.</summary>
    public static List<Diagnostic> InOrder(IEnumerable<Diagnostic> diagnostics) =>
        [
            .. diagnostics
                .DistinctBy(found => (found.Place, found.Message))
                .OrderBy(found => found.Place?.File, StringComparer.Ordinal)
                .ThenBy(found => found.Place?.Sheet, StringComparer.Ordinal)
                .ThenBy(found => found.Place?.Line)
                .ThenBy(found => found.Place?.Column),
        ];

    public static string Render(IReadOnlyList<Diagnostic> diagnostics) =>
        string.Join("\n", diagnostics.Take(MostShown))
        + (diagnostics.Count > MostShown ? $"\n… and {Prose.Count(diagnostics.Count - MostShown)} more" : "");

    public override string ToString()
    {
        var text = new StringBuilder(Headline);
        AppendExcerpt(text, Place);
        if (Related is not null)
        {
            text.Append("\n  see ").Append(Prose.Printable(Related.ToString()));
            AppendExcerpt(text, Related);
        }

        return (Hint is null ? text : text.Append("\n  hint: ").Append(Prose.Printable(Hint))).ToString();
    }

    private static void AppendExcerpt(StringBuilder text, Place? place)
    {
        if (place?.Source?.Line(place.Line) is not { Length: > 0 } line || place.Column == 0)
        {
            return;
        }

        var column = Math.Min(place.Column - 1, line.Length);
        var from = line.Length <= ExcerptWidth ? 0 : Math.Max(0, column - (ExcerptWidth / 2));
        var to = Math.Min(line.Length, from + ExcerptWidth);
        var lead = from > 0 ? "…" : "";
        text.Append("\n    | ").Append(lead).Append(Prose.Printable(line[from..to])).Append(to < line.Length ? "…" : "");
        text.Append("\n    | ")
            .Append(' ', lead.Length + column - from)
            .Append('^', Math.Max(1, Math.Min(place.Length, to - column)));
    }
}
