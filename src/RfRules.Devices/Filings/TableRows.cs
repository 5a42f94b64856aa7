using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Tables;
using RfRules.Devices.Words;
using RfRules.Engine.Auditing.Filings;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Devices.Filings;

/// <summary>Reads each row of a table as a source with its printed figures.</summary>
/// <param name="caption">The line above the table, which may name its radio.</param>
internal sealed class TableRows(Table table, string caption, ReportContext context)
{
    private const int LongestCaption = 60;

    private readonly FigureReader reader = new(context);
    private readonly List<Column> names = [.. table.Columns.Where(column => IsName(column.Heading))];

    public List<FiledRow> Read()
    {
        var rows = new List<FiledRow>();
        var above = new Dictionary<Column, List<Figure>>();
        var name = "";
        foreach (var row in table.Rows.Where(row => !IsSummary(row)))
        {
            var cells = table.Columns.ToDictionary(column => column, column => FiguresIn(column, row));
            var unread = table.Columns.FirstOrDefault(column => cells[column].Count == 0 && IsUnread(column, row));
            var figures = table.Columns.SelectMany(column => OwnOrAbove(column, row, cells[column], above)).ToList();
            name = NameOf(row, name);
            figures.AddRange(InHeaders(row.Place).Concat(FrequencyInNames(row, figures)));
            rows.Add(
                new(name, row.Place, PlainColumns.Settle(figures))
                {
                    UnreadColumn = unread?.Title,
                    Verdict = VerdictOf(row),
                    Technology = TechnologyOf(row, name),
                }
            );
        }

        return rows;
    }

    private static bool IsName(Heading heading) =>
        heading.IsFact(Keys.Name)
        || heading.IsFact(Keys.Radio)
        || (heading.IsFact(Keys.Band) && heading.Unit is null)
        || heading.Role == Role.Antenna;

    // A blank input under a filled one was merged with it, where the format cannot show merges.
    private static List<Figure> OwnOrAbove(Column column, BodyRow row, List<Figure> own, Dictionary<Column, List<Figure>> above)
    {
        if (!column.In(row.Row).IsEmpty)
        {
            above[column] = own;
            return own;
        }

        var carried = above
            .GetValueOrDefault(column, [])
            .Where(figure =>
                figure.Kind is FigureKind.Frequency or FigureKind.Gain or FigureKind.Distance or FigureKind.Limit
                || figure.IsLevel
            );
        return
        [
            .. carried
                .Where(figure => figure.Kind != FigureKind.Limit)
                .Select(figure => figure with { Traits = figure.Traits | (figure.IsLevel ? Traits.Doubtful : 0) }),
        ];
    }

    private bool IsSummary(BodyRow row)
    {
        var label = row.Row.Cells.FirstOrDefault(cell => !cell.IsEmpty && !cell.JoinsAbove);
        var isLabelled =
            !label.IsFigure
            && (
                context.Words.Read(label.Text).IsJust(WordKind.Summary, WordKind.Ratio)
                || context.Phrases.Has(label.Text, PhraseKind.Sum)
            );
        return isLabelled
            && !table.Columns.Any(column =>
                context.Headings.IsEmission(column.Heading) && column.In(row.Row) is { IsFigure: true, JoinsAbove: false }
            );
    }

    private List<Figure> FiguresIn(Column column, BodyRow row)
    {
        var cell = column.In(row.Row);
        var isOfNames =
            names.Contains(column) || (column.Heading.Role is Role.Label or Role.Aside && column.Heading.Unit is null);
        if (
            isOfNames
            || (!cell.IsFigure && column.Heading.Key != Keys.Frequency && !cell.Text.Contains('(', StringComparison.Ordinal))
        )
        {
            return [];
        }

        return reader.Read(column.Title, column.Heading, cell.Text, row.PlaceOf(column), column.Index);
    }

    // Whole numbers under an unknown header are channels or counts more often than factors.
    private bool IsUnread(Column column, BodyRow row)
    {
        var text = column.In(row.Row).Text;
        var isKnown =
            names.Contains(column)
            || column.Heading.Role is Role.Label or Role.Aside
            || (column.Heading.Has(WordKind.Result) && column.Heading.Unit is not null);
        return !isKnown
            && column.Title.Length > 0
            && column.In(row.Row).IsFigure
            && !text.Any(char.IsLetter)
            && !context.Phrases.Has(column.Title, PhraseKind.Sum);
    }

    private string NameOf(BodyRow row, string above)
    {
        var labels = table.Columns.Where(column =>
            column.Heading.Role is Role.Label or Role.Unknown
            && column.In(row.Row).Text.Any(char.IsLetter)
            && VerdictIn(column, row) is null
        );
        var own = (names.Count > 0 ? names : labels.Take(2))
            .Select(column => column.In(row.Row).Text.Trim())
            .Where(text => !Typing.IsBlank(text))
            .Distinct()
            .ToList();
        if (own.Count > 0)
        {
            var name = string.Join(' ', own);
            var isUnderRadio =
                row.Subheading is { } radio && context.Words.Read(radio.Text).Technology is not null && IsAmbiguous(name, row);
            return isUnderRadio ? $"{ShortName(row.Subheading?.Text ?? "")} {name}" : name;
        }

        var isNamedAbove = caption.Length <= LongestCaption && context.Words.Read(caption).Technology is not null;
        return row.Subheading?.Text ?? (above.Length == 0 && isNamedAbove ? caption.TrimEnd(':', ' ') : above);
    }

    private bool IsAmbiguous(string name, BodyRow row) =>
        table.Rows.Exists(other => other.Subheading != row.Subheading && other.Row.Cells.Any(cell => cell.Text.Trim() == name));

    // "Maximum emissions of BLE" is BLE.
    private string ShortName(string subheading) =>
        string.Join(
            ' ',
            subheading.Split(' ').SkipWhile(word => context.Words.Read(word).Technology is null).DefaultIfEmpty(subheading)
        );

    private string? TechnologyOf(BodyRow row, string name)
    {
        string[] texts =
        [
            row.Subheading?.Text ?? "",
            name,
            .. row.Row.Cells.Where(cell => !cell.IsFigure).Select(cell => cell.Text),
            caption.Length <= LongestCaption ? caption : "",
        ];
        return texts.Select(text => context.Words.Read(text).OnlyTechnology).FirstOrDefault(technology => technology is not null);
    }

    // "Power density at 20 cm".
    private IEnumerable<Figure> InHeaders(Place place)
    {
        foreach (
            var column in table.Columns.Where(column => column.Heading.At is not null).DistinctBy(column => column.Heading.At)
        )
        {
            var kind =
                column.Heading.Key == Keys.FieldStrength && column.Heading.Unit != "V/m"
                    ? FigureKind.MeasuredAt
                    : FigureKind.Distance;
            if (
                context.Values.In(column.Heading.At ?? "") is [var value]
                && value.AsFigure(kind, place, null) is { Value: > 0 } distance
            )
            {
                yield return distance with
                {
                    Header = column.Title,
                    Column = -1,
                };
            }
        }
    }

    private IEnumerable<Figure> FrequencyInNames(BodyRow row, List<Figure> figures)
    {
        var texts = table
            .Columns.Where(column => names.Contains(column) || column.Heading.Role == Role.Label)
            .Select(column => column.In(row.Row).Text);
        var values = texts.Append(row.Subheading?.Text ?? "").SelectMany(text => context.Values.In(Typing.Normalize(text)));
        var found = values
            .Select(value => Mentions.AsFrequency(value, row.Place, isInMegahertz: true))
            .OfType<Figure>()
            .Where(figure => figure.Value > 1e8);
        return figures.Exists(figure => figure.Kind == FigureKind.Frequency)
            ? []
            : found.Take(1).Select(figure => figure with { Traits = Traits.Elsewhere });
    }

    private Verdict? VerdictOf(BodyRow row) => table.Columns.Select(column => VerdictIn(column, row)).Max();

    private Verdict? VerdictIn(Column column, BodyRow row)
    {
        var cell = column.In(row.Row);
        if (cell.IsEmpty || cell.IsFigure || names.Contains(column) || cell.Text.Length > LongestCaption)
        {
            return null;
        }

        var words = Wording.Of(cell.Text);
        if (context.Phrases.Has(Wording.Of($"{column.Title} {cell.Text}"), PhraseKind.Fails))
        {
            return Verdict.Fail;
        }

        var isGranted = context.Words.Is(cell.Text, WordKind.Yes) && context.Phrases.Has(column.Title, PhraseKind.Exposure);
        return isGranted || context.Phrases.Has(words, PhraseKind.Passes) ? Verdict.Pass : null;
    }
}
