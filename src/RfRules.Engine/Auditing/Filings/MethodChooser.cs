using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Engine.Auditing.Filings;

/// <summary>A method and a distance for a column of claims, and how many of the tried rows they reproduce.</summary>
/// <param name="Distance">For the rows that state none.</param>
internal sealed record Choice(Method Method, Figure? Distance, int LimitsFitted, int ResultsFitted)
{
    public bool MayApply { get; init; }

    /// <summary>Another route or ruleset does as well, so a figure that this one does not give may be right under that.</summary>
    public bool IsTied { get; init; }
}

/// <summary>Finds the procedure of a column of claims from what the report cites and prints.</summary>
/// <param name="fixedRuleset">The user's, which overrides what the report cites.</param>
internal sealed class MethodChooser(RuleLibrary library, DateOnly asOf, Ruleset? fixedRuleset)
{
    private const int RowsTried = 6;

    private readonly Dictionary<string, List<Method>> methods = [];

    /// <summary>Null if no method gives figures of that kind.</summary>
    public Choice? Choose(FiledTable table, List<Claim> claims, Dictionary<FiledRow, Conversions> conversions)
    {
        var lead = claims[0];
        var sample = claims.Where((_, index) => index % ((claims.Count / RowsTried) + 1) == 0).ToList();
        var cited = Cited(table, lead);
        var editions = library.Book.Rulesets.Values.Where(outline => outline.Editions.Count == 0).Select(outline => outline.Name);
        var isUncited = cited.Count == 0 && fixedRuleset is null;
        var choices = (isUncited ? MethodsFor(lead, editions) : cited)
            .Select(method => Best(method, sample.ConvertAll(claim => new Trial(claim, method, conversions[claim.Row]))))
            .OrderByDescending(choice => choice.LimitsFitted)
            .ThenByDescending(choice => choice.ResultsFitted)
            .ThenByDescending(choice => choice.Method.Route.Unit == lead.Lead.Unit && lead.Dimension == Dimension.Density)
            .ThenByDescending(choice => choice.MayApply)
            .ThenBy(choice => choice.Method.Ruleset.Checked.Routes.Exists(route => route.Kind == RouteKind.Exemption))
            .ToList();

        // A procedure that the report does not cite must show itself in the figures.
        if (choices.Count == 0 || (isUncited && Fitted(choices[0]) == 0))
        {
            return null;
        }

        var best = choices[0];
        var rivals = choices.Where(other =>
            other.Method.Route.Name != best.Method.Route.Name && (other.MayApply || !best.MayApply)
        );
        return best with
        {
            IsTied = (isUncited && best.LimitsFitted == 0) || rivals.Any(other => other.LimitsFitted == best.LimitsFitted),
        };
    }

    // The distances come likeliest first, and one that is only some length in a sentence must earn its place.
    private static Choice Best(Method method, List<Trial> trials)
    {
        var row = trials[0].Row;
        var hasOwn = row.OwnOf(FigureKind.Distance).Exists(distance => !distance.Has(Traits.Doubtful));
        var choices = (hasOwn ? [] : row.NearbyOf(FigureKind.Distance)).ConvertAll(distance => Score(method, trials, distance));
        choices.RemoveAll(choice =>
            choice.Distance?.Has(Traits.Doubtful) == true
            && 2 * Math.Max(choice.ResultsFitted, choice.LimitsFitted) <= trials.Count
        );
        var none = Score(method, trials, null);
        choices.RemoveAll(choice =>
            (choice.Distance?.Has(Traits.Doubtful) == true || !choice.MayApply) && Fitted(choice) <= Fitted(none)
        );
        return choices.OrderByDescending(Fitted).ThenByDescending(choice => choice.MayApply).FirstOrDefault() ?? none;
    }

    private static int Fitted(Choice choice) => choice.LimitsFitted + choice.ResultsFitted;

    private static Choice Score(Method method, List<Trial> trials, Figure? distance)
    {
        Figure? For(Trial trial) => distance ?? trial.Row.OwnOf(FigureKind.Distance).FirstOrDefault();
        var first = trials[0];
        var limits = trials.Count(trial => trial.FitLimit(For(trial), trial.Row.MentionedChoices) is not null);
        var results = trials.Count(trial => trial.FitResult(For(trial)) is not null);
        var inputs = new Inputs(first.WaysFor(first.Claim.Lead)[0], For(first), first.Frequencies[0]);
        return new(method, distance, limits, results) { MayApply = method.MayApply(inputs) };
    }

    private List<Method> Cited(FiledTable table, Claim lead)
    {
        if (fixedRuleset is not null)
        {
            return MethodsFor(lead, [fixedRuleset.Name]);
        }

        var ofLimit = table.CitedInHeader.GetValueOrDefault(lead.Limit?.Header ?? "");
        var inHeader = ofLimit ?? table.CitedInHeader.GetValueOrDefault(lead.Lead.Header) ?? [];
        IEnumerable<string>[] narrowestFirst = [table.Cited.Intersect(inHeader), inHeader, table.Cited];
        return narrowestFirst.Select(names => MethodsFor(lead, names)).FirstOrDefault(found => found.Count > 0, []);
    }

    private List<Method> MethodsFor(Claim lead, IEnumerable<string> rulesets) =>
        [.. rulesets.SelectMany(MethodsOf).Where(method => method.Dimension == lead.Dimension)];

    private List<Method> MethodsOf(string name)
    {
        if (!methods.TryGetValue(name, out var found))
        {
            var outline = library.Outline(name);
            found = asOf < outline.Effective ? [] : [.. Method.Of(fixedRuleset ?? library.Select(name, asOf))];
            methods.Add(name, found);
        }

        return found;
    }
}
