using RfRules.Devices.Facts;
using RfRules.Engine.Examples;
using RfRules.Language.Checking;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Reports.Explaining;

namespace RfRules.Library;

/// <summary>Works out a provision's value from arguments that a user typed.</summary>
internal sealed class ProvisionValues(Ruleset ruleset, IReadOnlyList<string> words)
{
    private const string Cure = "give each value with its unit, as \"50 cm\"";

    private readonly List<Argument> arguments = JoinUnits(words).ConvertAll(Argument.Parse);

    /// <summary>Empty where there are no arguments and it is not a constant.</summary>
    public List<Node> Of(Provision provision)
    {
        var isConstant = provision is Formula { Needs: Needs.Nothing, Parameters: [] };
        if (arguments.Count == 0 && !isConstant)
        {
            return [];
        }

        return provision switch
        {
            Definition definition => OfDefinition(definition),
            Route route => [OfRoute(route)],
            _ => throw new RfRulesException(JobErrors.BadRequest($"{provision.Name} has no value", Cure)),
        };
    }

    // A shell parts "50 cm" in two unless it is quoted.
    private static List<string> JoinUnits(IReadOnlyList<string> words)
    {
        var joined = new List<string>();
        foreach (var word in words)
        {
            var followsNumber = joined.Count > 0 && joined[^1].Length > 0 && char.IsAsciiDigit(joined[^1][^1]);
            if (followsNumber && Typing.FindUnit(word) is not null)
            {
                joined[^1] += " " + word;
            }
            else
            {
                joined.Add(word);
            }
        }

        return joined;
    }

    private static RfRulesException Misfit(Provision provision)
    {
        var parameters = provision.Syntax.Parameters.Select(parameter => parameter.Span.Text).ToList();
        var takes = parameters.Count == 0 ? "only facts, each as fact=value" : Prose.List(parameters);
        return new(JobErrors.BadRequest($"{provision.Name} takes {takes}", Cure));
    }

    private Node OfRoute(Route route)
    {
        if (arguments.Exists(argument => argument.Name is null))
        {
            throw Misfit(route);
        }

        var source = ruleset.Evaluate(DeviceWith(arguments)).SourceFindings[0];
        return new Explainer().Explain(source.Routes[route.Index], source);
    }

    private List<Node> OfDefinition(Definition definition)
    {
        var values = ParameterValues(definition);
        var parameters = definition.Parameters.Select(parameter => parameter.Name).ToList();
        var device = DeviceWith(arguments.Where(argument => argument.Name is { } name && !parameters.Contains(name)));
        var use = values.Count == 0 ? definition.Name : $"{definition.Name}({string.Join(", ", values)})";
        return [.. definition.Columns.Select(column => Derive(column.Name.Length == 0 ? use : $"{use}.{column.Name}", device))];
    }

    private List<string> ParameterValues(Definition definition)
    {
        var unnamed = new Queue<Argument>(arguments.Where(argument => argument.Name is null));
        var values = new List<string>();
        foreach (var parameter in definition.Parameters)
        {
            var given = arguments.Find(argument => argument.Name == parameter.Name);
            if (given is null && !unnamed.TryDequeue(out given))
            {
                throw Misfit(definition);
            }

            values.Add(parameter.Type == RuleType.Text ? $"\"{AsListed(given.Value)}\"" : given.Value);
        }

        return unnamed.Count == 0 ? values : throw Misfit(definition);
    }

    /// <summary>A name such as a band's, spelt as the rule files spell it.</summary>
    private string AsListed(string typed)
    {
        var spellings = ruleset.Library.Facts.Listed.Select(fact => fact.Listed?.Find(typed));
        return spellings.OfType<string>().FirstOrDefault() ?? typed;
    }

    private Device DeviceWith(IEnumerable<Argument> facts)
    {
        var options = new ReadOptions { Settings = [.. facts.Select(fact => $"{fact.Name}={fact.Value}")] };
        return DeviceFile.Read(InputFile.FromText("arguments.json", "{\"sources\": [{}]}"), ruleset.Library, options);
    }

    private Node Derive(string formula, Device device)
    {
        var errors = new List<Diagnostic>();
        var syntax = RuleParser.ParseFormula(new("arguments", formula), errors);
        var bound = syntax is null ? null : ruleset.Checked.CheckFormula(syntax, Context.AtFrequency, errors);
        if (bound is null || errors.Count > 0)
        {
            throw new RfRulesException(errors);
        }

        var derived = new ExampleRunner(ruleset, traces: true).Derive(bound, device.Sources[0].Facts);
        return new Explainer().Explain(derived.Step.Children[^1]);
    }

    /// <param name="Name">Null for one that is given by its position.</param>
    private sealed record Argument(string? Name, string Value)
    {
        public static Argument Parse(string text)
        {
            var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
            return parts.Length == 2 ? new(parts[0], parts[1]) : new(null, text);
        }
    }
}
