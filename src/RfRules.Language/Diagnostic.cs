using System.Text;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules;

/// <summary>One problem with the input, the rules or the call.</summary>
/// <param name="Code">Such as <c>RF711</c>. A code never changes its meaning.</param>
/// <param name="Place">Null where it lies in no file.</param>
/// <param name="Message">What is wrong. Its wording may change between releases.</param>
/// <param name="Hint">How to cure it.</param>
public sealed record Diagnostic(string Code, Place? Place, string Message, string? Hint = null)
{
    private const int MostShown = 100;
    private const int ExcerptWidth = 100;

    /// <summary>A second place that the problem involves, such as the other row of an overlap.</summary>
    public Place? Related { get; internal init; }

    /// <summary>A warning does not stop the rules from loading.</summary>
    public bool IsWarning { get; internal init; }

    internal string Headline =>
        Prose.Printable($"{(Place is null ? "" : $"{Place}: ")}{(IsWarning ? "warning" : "error")} {Code}: {Message}");

    /// <summary>On one line, with its cure.</summary>
    internal string Sentence =>
        Hint is null ? $"{Headline}." : $"{Headline}; {Prose.Printable(Hint)}{(Hint.EndsWith('?') ? "" : ".")}";

    /// <summary>Each once, in the order of their places.</summary>
    internal static List<Diagnostic> InOrder(IEnumerable<Diagnostic> diagnostics) =>
        [
            .. diagnostics
                .DistinctBy(found => (found.Place, found.Message))
                .OrderBy(found => found.Place?.File, StringComparer.Ordinal)
                .ThenBy(found => found.Place?.Sheet, StringComparer.Ordinal)
                .ThenBy(found => found.Place?.Line)
                .ThenBy(found => found.Place?.Column),
        ];

    internal static string Render(IReadOnlyList<Diagnostic> diagnostics) =>
        string.Join("\n", diagnostics.Take(MostShown))
        + (diagnostics.Count > MostShown ? $"\n… and {Prose.Count(diagnostics.Count - MostShown)} more" : "");

    /// <summary>A hint that names the nearest of the choices, for a program's own diagnostics; null if none is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> choices) => Spelling.Suggest(typed, choices);

    /// <summary>As the tool prints it: the place, the code, the message, the line with the place marked, and the hint.</summary>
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
