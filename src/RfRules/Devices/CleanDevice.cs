using Newtonsoft.Json.Linq;
using RfRules.Devices.Drafts;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;
using RfRules.Language.Units;
using RfRules.Reports.Json;

namespace RfRules.Library;

/// <summary>A device as it was read, in the plainest form that reads back as the same device.</summary>
/// <param name="Unanswered">The questions that a pass would rest on.</param>
internal sealed record CleanDevice(Device Device, IReadOnlyList<string> Unanswered)
{
    private const int ExactDigits = 12;
    private const int LongestRoundNumber = 8;
    private const string NotStated = "-";

    public JObject ToJson()
    {
        var json = new JObject { [Keys.Device] = Device.Name };
        json.With(Keys.Unanswered, Unanswered.ToArray(text => text).OrNullIfEmpty());
        AddFacts(json, Device.Facts, onDevice: true, Device.Reported);
        json[Keys.Sources] = Device.Sources.ToArray(source =>
            AddFacts(
                new() { [Keys.Name] = source.Name, [Keys.Radio] = source.Radio },
                source.Facts,
                onDevice: false,
                source.Reported
            )
        );
        return json.With(Keys.Simultaneous, Device.Groups?.ToArray(group => group.ToArray(radio => radio)));
    }

    /// <summary>A row for each source, by header.</summary>
    public IEnumerable<OrderedDictionary<string, string>> ToRows()
    {
        foreach (var source in Device.Sources)
        {
            var row = new OrderedDictionary<string, string>
            {
                [Keys.Device] = Device.Name,
                [Keys.Name] = source.Name,
                [Keys.Radio] = source.Radio,
            };
            foreach (var fact in Device.Catalog.All)
            {
                row.TryAdd(fact.Name, source.Facts[fact.Index] is { } value ? Text(fact, value) : NotStated);
            }

            foreach (var figure in Device.Reported.Concat(source.Reported))
            {
                row[$"{Keys.Reported} {figure.Key}"] = figure.Typed;
            }

            var groups = Device
                .Groups?.Where(group => group.Count > 1)
                .Select(group => string.Join(" + ", group))
                .DefaultIfEmpty("none");
            row[Keys.Simultaneous] = groups is null ? NotStated : string.Join("; ", groups);
            row[Keys.Unanswered] = Unanswered.Count == 0 ? NotStated : string.Join('\n', Unanswered);
            yield return new(row.Where(cell => cell.Value != NotStated));
        }
    }

    /// <summary>An empty cell could mean "as above".</summary>
    public static string Cell(OrderedDictionary<string, string> row, string header) => row.GetValueOrDefault(header, NotStated);

    private static string Text(Fact fact, FactValue stated)
    {
        var value = stated.Value;
        return value switch
        {
            { IsAbsent: true } => stated.Typed.Trim() + (stated.Typed.Any(char.IsLetter) ? "" : $" {fact.Unit.Symbol}"),
            { Text: { } text } => text,
            { Numbers: { } numbers } => string.Join("; ", numbers.Select(number => Quantity(fact, number))),
            _ when fact.Kind == FactKind.Flag => value.IsTrue ? "true" : "false",
            _ when stated.High is { } high =>
                $"{Numbers.Show(fact.Unit.FromBase(value.Number), ExactDigits)}-{fact.Unit.Show(high, ExactDigits)}",
            _ => Quantity(fact, value.Number),
        };
    }

    // In the fact's own unit, unless it is a round number only in another, as 250 mW is.
    private static string Quantity(Fact fact, double value)
    {
        var units = fact.Units.Prepend(fact.Unit).Concat(fact.Kind == FactKind.Gain ? [Unit.Plain] : []);
        var usable = units.Where(unit => double.IsFinite(unit.FromBase(value))).ToList();
        string Digits(Unit unit) =>
            Numbers.Show(unit.IsDecibel ? Math.Round(unit.FromBase(value), 10) : unit.FromBase(value), ExactDigits);
        var chosen = usable.Find(unit => Digits(unit).Length <= LongestRoundNumber) ?? usable[0];
        return chosen == Unit.Plain && fact.Kind == FactKind.Gain ? $"{Digits(chosen)} numeric" : chosen.Label(Digits(chosen));
    }

    private JObject AddFacts(JObject json, FactValue?[] facts, bool onDevice, IReadOnlyList<ReportedFigure> reported)
    {
        foreach (var fact in Device.Catalog.All.Where(fact => fact.OnDevice == onDevice))
        {
            if (facts[fact.Index] is { } value)
            {
                json[fact.Name] = fact.Kind == FactKind.Flag ? value.Value.IsTrue : Text(fact, value);
            }
        }

        var figures = reported.Select(figure => new JProperty(figure.Key, figure.Typed));
        return json.With(Keys.Reported, reported.Count == 0 ? null : new JObject(figures));
    }
}
