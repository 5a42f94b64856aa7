using System.Text.RegularExpressions;
using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Grids;
using RfRules.Devices.Words;
using RfRules.Language.Checking;

namespace RfRules.Devices.Tables;

/// <summary>A fact that stands outside the tables, and may hold for their rows.</summary>
/// <param name="IsDoubtful">Its words leave open whether it is said of this device's sources.</param>
internal sealed record Statement(Entry Entry, bool IsDoubtful)
{
    /// <summary>The number of its row in the tables' own grid; null if it stands elsewhere.</summary>
    public int? Row { get; init; }

    /// <summary>It may be a result, as a "calculated distance" may, so it is offered only where nothing else gives the fact.</summary>
    public bool IsLastResort { get; init; }
}

/// <summary>Finds the facts in the lines around a table: a key with its value in the next cell, or a quantity in a sentence.</summary>
internal sealed partial class StatementFinder(HeadingReader headings)
{
    private const int LongestSentence = 2_000;

    public List<Statement> In(Line line)
    {
        var found = new List<Statement>();
        var columns = Enumerable.Range(0, line.Row.Cells.Length).Where(column => !line.Row[column].IsEmpty).ToList();
        for (var at = 0; at < columns.Count; at++)
        {
            var cell = line.Row[columns[at]];
            var following = columns.Skip(at + 1).Take(2).ToList();
            if (Pair(line, cell, following) is { } pair)
            {
                found.Add(pair);
                at++;
            }
            else
            {
                found.AddRange(InSentence(cell.Text, line.Grid.PlaceOf(line.Row, columns[at])));
            }
        }

        return found.ConvertAll(statement => statement with { Row = line.Row.Number });
    }

    /// <summary>Each quantity that the words before it, or else just after it, name as a fact.</summary>
    public List<Statement> InSentence(string sentence, Place place)
    {
        var text = Typing.Normalize(sentence[..Math.Min(sentence.Length, LongestSentence)]);
        if (
            KeyAndValue().Match(text) is { Success: true } pair
            && Keyed(pair.Groups[1].Value, new(pair.Groups[2].Value), null, place) is { } whole
            && !Quantity().IsMatch(pair.Groups[2].Value)
        )
        {
            return [whole];
        }

        var found = new List<Statement>();
        var start = 0;
        foreach (var quantity in Quantity().Matches(text).Where(match => Typing.FindUnit(match.Groups["unit"].Value) is not null))
        {
            var clause = ClauseEnd().Split(text[start..quantity.Index])[^1];
            start = quantity.Index + quantity.Length;
            var rest = ClauseEnd().Split(text[start..])[0];
            var wordsAfter = string.Join(' ', rest.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(2));
            var statement =
                Named(clause, quantity, place)
                ?? Named($"{clause} {wordsAfter}", quantity, place)
                ?? PossibleSeparation(clause, rest, quantity, place);
            if (statement is not null)
            {
                found.Add(statement);
            }
        }

        return found;
    }

    private Statement? Named(string clause, Match quantity, Place place)
    {
        var unit = quantity.Groups["unit"].Value;
        var words = clause.Trim(' ', ':', '=', ',', '(', '*');
        words = words[Math.Max(0, words.Length - 150)..];
        var heading = headings.Read($"{words} ({unit})");
        var isNamed =
            heading.Words.Facts.Count > 0 || heading.Has(WordKind.TuneUp) || heading.Key == Keys.Gain || heading.IsListed;
        if (headings.QuantityOf(heading) is null && quantity.Value.StartsWith('±') && unit == "dB")
        {
            return new(new(Keys.Tolerance, quantity.Value, place) { Header = words }, IsDoubtful: true);
        }

        return headings.QuantityOf(heading) is { } fact && isNamed
            ? new(new(fact.Name, quantity.Value, place) { Header = words }, heading.IsDoubtful)
            : null;
    }

    private Statement? PossibleSeparation(string before, string after, Match quantity, Place place)
    {
        var unit = Typing.FindUnit(quantity.Groups["unit"].Value);
        if (HeadingByWords.FactMeasuredIn(unit, headings.Facts) is not { Name: Keys.Separation } separation)
        {
            return null;
        }

        var words = headings.Lexicon.Read($"{before} {after}");
        var saysAway = words.Has(WordKind.Away);
        if (!saysAway && !words.Facts.Contains(separation))
        {
            return null;
        }

        var entry = new Entry(Keys.Separation, quantity.Value, place) { Header = before.Trim() };
        return new(entry, IsDoubtful: true) { IsLastResort = !saysAway };
    }

    // The unit may stand in the key, in the value, or in a cell of its own before or after the value.
    private Statement? Pair(Line line, Cell key, List<int> following)
    {
        var unitColumn = following.FindIndex(column => HeaderText.IsUnitCell(line.Row[column].Text));
        var valueColumn = following.Where((_, at) => at != unitColumn).DefaultIfEmpty(-1).First();
        if (valueColumn < 0 || key.IsFigure)
        {
            return null;
        }

        var unit = unitColumn < 0 ? null : line.Row[following[unitColumn]].Text.Trim(' ', '(', ')', '[', ']');
        return Keyed(key.Text, line.Row[valueColumn], unit, line.Grid.PlaceOf(line.Row, valueColumn));
    }

    private Statement? Keyed(string key, Cell value, string? unit, Place place)
    {
        var title = key.Trim().TrimEnd(':', '：', '=', ' ');
        var heading = headings.Read(unit is null ? title : $"{title} ({unit})");
        var byUnit =
            heading.Role == Role.Unknown && value.IsFigure
                ? HeadingByWords.FactMeasuredIn(Typing.FindUnit(heading.Unit ?? ""), headings.Facts)
                : null;
        var fact = heading.Role == Role.Fact ? headings.Facts.Find(heading.Key ?? "") : byUnit;
        if (fact is null || Typing.IsBlank(value.Text) || fact.Name is Keys.Notes || HasOwnValue(title, heading))
        {
            return null;
        }

        // "Power table: mobile products" is a title.
        if (fact.Units.Count > 0 && !value.IsFigure && value.Fault is null && heading.Unit is null && !heading.IsListed)
        {
            return null;
        }

        var isDoubtful = heading.IsDoubtful || byUnit is not null;
        if (isDoubtful && (fact.Units.Count == 0 || !value.IsFigure))
        {
            return null;
        }

        var entry = new Entry(fact.Name, value.Text, place)
        {
            Header = title,
            HeaderUnit = heading.Unit,
            IsNumber = value.IsNumber,
            Fault = value.Fault,
        };
        return new(entry, isDoubtful);
    }

    // "Distance: 20 cm" is no key for the cell after it.
    private static bool HasOwnValue(string title, Heading heading) =>
        heading.At is null && Quantity().IsMatch(Typing.Normalize(title));

    [GeneratedRegex(@"^([^:=]{1,80})[:=]\s*([^:=]+)\z")]
    private static partial Regex KeyAndValue();

    [GeneratedRegex(
        @"(?<![0-9A-Za-z.,])(±|\+/-|[<>]=?)?\s?[-+]?[0-9]+([.,][0-9]+)*((\s?[A-Za-z]{2,3})?\s?(±|\+/-|~|-|to)\s?[0-9]+([.,][0-9]+)*)?\s?(?<unit>%|[A-Za-z]+(/[a-zA-Z]+\^?2?)?)(?<!\bin|\bs)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Quantity();

    [GeneratedRegex(@"[;。\n]|(?<=[a-z]{5}|[0-9)])\.\s|,\s")]
    private static partial Regex ClauseEnd();
}
