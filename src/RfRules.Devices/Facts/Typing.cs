using System.Buffers;
using System.Collections.Frozen;
using System.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Facts;

/// <summary>The characters and unit spellings that people use, reduced to one of each.</summary>
internal static class Typing
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    private static readonly SearchValues<char> Plain = SearchValues.Create([
        .. Enumerable.Range(' ', 95).Select(code => (char)code),
    ]);

    private static readonly FrozenSet<string> Blanks = new[] { "", "/", "-", "--", "---", "\\", "n/a", "n.a.", "na" }.ToFrozenSet(
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly FrozenDictionary<string, Unit>.AlternateLookup<ReadOnlySpan<char>> Units = Unit
        .All.Where(unit => unit != Unit.Plain)
        .Select(unit => (Spelling: unit.Symbol, Unit: unit))
        .Concat(Spelt("", "numeric", "num", "linear", "lin", "ratio", "fraction"))
        .Concat(Spelt("W", "watt", "watts"))
        .Concat(Spelt("mW", "milliwatt", "milliwatts"))
        .Concat(Spelt("dBm", "dBmW"))
        .Concat(Spelt("m", "metre", "metres", "meter", "meters"))
        .Concat(Spelt("in", "inch", "inches"))
        .Concat(Spelt("ft", "foot", "feet"))
        .Concat(Spelt("%", "percent"))
        .ToFrozenDictionary(entry => entry.Spelling, entry => entry.Unit, StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>ASCII wherever a character has a plain twin. A superscript keeps its caret, so that 10² is not 102.</summary>
    public static string Normalize(string typed)
    {
        if (!typed.AsSpan().ContainsAnyExcept(Plain))
        {
            return typed.Trim();
        }

        var text = new StringBuilder();
        for (var i = 0; i < typed.Length; i++)
        {
            var raised = Superscripts.IndexOf(typed[i], StringComparison.Ordinal);
            text.Append(
                raised < 0
                    ? Twin(typed[i])
                    : (i > 0 && Superscripts.Contains(typed[i - 1], StringComparison.Ordinal) ? "" : "^") + "0123456789-+"[raised]
            );
        }

        return text.ToString().Trim();
    }

    /// <summary>True for nothing, and for the marks that people put in a cell that does not apply.</summary>
    public static bool IsBlank(string typed) =>
        (typed.Length <= 4 || !char.IsAsciiLetterOrDigit(typed[0]) || !char.IsAsciiLetterOrDigit(typed[^1]))
        && Blanks.Contains(Normalize(typed));

    public static bool IsUnit(ReadOnlySpan<char> text) => Units.ContainsKey(text);

    /// <summary>In any letter case. "numeric" and its like give <see cref="Unit.Plain"/>.</summary>
    public static Unit? FindUnit(ReadOnlySpan<char> normalized) =>
        Units.TryGetValue(normalized, out var unit)
        || Units.TryGetValue(string.Concat(normalized.ToString().Where(c => c is not (' ' or '^'))), out unit)
            ? unit
            : null;

    private static IEnumerable<(string Spelling, Unit Unit)> Spelt(string symbol, params string[] spellings) =>
        spellings.Select(spelling => (spelling, Unit.Find(symbol)!));

    private static string Twin(char c) =>
        c switch
        {
            '−' or '–' or '—' or '‐' or '‑' or '‒' or '―' or '﹣' => "-",
            'µ' or 'μ' or 'Μ' => "u",
            '〜' or '∼' => "~",
            '≤' or '≦' or '⩽' => "<=",
            '≥' or '≧' or '⩾' => ">=",
            '×' => "x",
            '’' => "'",
            '∕' or '⁄' => "/",
            'İ' => "I",
            'ı' => "i",
            '㎐' => "Hz",
            '㎑' => "kHz",
            '㎒' => "MHz",
            '㎓' => "GHz",
            '㎼' => "uW",
            '㎽' => "mW",
            '㎾' => "kW",
            '㎜' => "mm",
            '㎝' => "cm",
            '㎠' => "cm2",
            '㎡' => "m2",
            '㎏' => "kg",
            '㎶' => "uV",
            '㏈' => "dB",
            '\u200B' or '\u200E' or '\u200F' or '\uFEFF' => "",
            '\n' or '\r' => "\n",
            >= '！' and <= '～' => ((char)(c - '！' + '!')).ToString(),
            _ => char.IsWhiteSpace(c) ? " " : c.ToString(),
        };
}
