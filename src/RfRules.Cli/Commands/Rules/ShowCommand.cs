using System.CommandLine;
using RfRules.Devices.Facts;
using RfRules.Engine.Examples;
using RfRules.Engine.Revising;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;
using RfRules.Language.Syntax;
using RfRules.Language.Text;
using RfRules.Reports.Explaining;
using RfRules.Reports.Json;
using RfRules.Reports.Rules;

namespace RfRules.Cli.Commands.Rules;

internal static class ShowCommand
{
    public static Command Create(Terminal terminal) =>
        new Command("show", "A ruleset's provisions, or one provision with its citation, its users and its value")
        {
            new Argument<string>("NAME") { Description = "A ruleset, or a fact, formula, table, route or rule" },
            new Argument<string[]>("ARGUMENT")
            {
                Description = "Values with units, in order or as name=value; a fact is given as fact=value",
                Arity = ArgumentArity.ZeroOrMore,
            },
            Options.Ruleset(),
            Options.AsOf(),
            Options.Rules(),
            Options.Format("text", "json"),
            Options.Output(),
        }.Does(terminal, Run);

    private static int Run(Call call)
    {
        var output = call.Output();
        var library = call.Library;
        var name = call.Get<string>("NAME")!;
        var arguments = Arguments(call.Get<string[]>("ARGUMENT") ?? []);
        if (library.Book.Rulesets.ContainsKey(name) && arguments.Count == 0)
        {
            var whole = call.Edition(library, name);
            var entry = CatalogueEntry.Of(whole);
            output.Write(() => Catalogue.RulesetText(entry), () => Catalogue.RulesetJson(entry));
            return Exit.Passed;
        }

        // Unless a ruleset is named, the default comes first, then those in force, then the rest.
        List<Ruleset> candidates = call.RulesetNames([]) is [var asked]
            ? [call.Edition(library, asked)]
            :
            [
                .. library
                    .Book.Rulesets.Keys.Where(known => known == Options.DefaultRuleset)
                    .Select(known => call.Edition(library, known)),
                .. library
                    .Book.Checkable()
                    .OrderBy(outline => outline.Until < call.AsOf || outline.Effective > call.AsOf)
                    .Select(library.Undated),
            ];
        var ruleset =
            candidates.Find(candidate => candidate.Checked.Provisions.Any(provision => provision.Name == name))
            ?? throw new RfRulesException(
                CallErrors.NotAmong(
                    "the name",
                    name,
                    [
                        .. library.Book.Rulesets.Keys.Union(
                            candidates.SelectMany(candidate => candidate.Checked.Provisions).Select(provision => provision.Name)
                        ),
                    ]
                )
            );
        var found = ruleset
            .Checked.Provisions.Where(provision => provision.Name == name)
            .Select(provision => (Provision: provision, Values: Values(provision, ruleset, arguments)))
            .ToList();
        output.Write(
            () => string.Join("\n", found.Select(shown => Catalogue.ProvisionText(shown.Provision, ruleset, shown.Values))),
            () =>
                new Newtonsoft.Json.Linq.JObject
                {
                    ["format"] = DecisionJson.Format,
                    ["provisions"] = found.ToArray(shown => Catalogue.ProvisionJson(shown.Provision, ruleset, shown.Values)),
                }
        );
        return Exit.Passed;
    }

    // A shell parts "50 cm" in two unless it is quoted.
    private static List<(string? Name, string Value)> Arguments(string[] words)
    {
        var joined = new List<string>();
        foreach (var word in words)
        {
            if (joined is [.., [.., >= '0' and <= '9']] && Typing.FindUnit(word) is not null)
            {
                joined[^1] += " " + word;
            }
            else
            {
                joined.Add(word);
            }
        }

        return joined.ConvertAll(text =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value] ? (name, value) : ((string?)null, text)
        );
    }

    private static List<Node> Values(Provision provision, Ruleset ruleset, List<(string? Name, string Value)> arguments)
    {
        var parameters = (provision as Definition)?.Parameters ?? [];
        if (arguments.Count == 0 && provision is not Formula { Needs: Needs.Nothing, Parameters: [] })
        {
            return [];
        }

        var unnamed = new Queue<string>(arguments.Where(argument => argument.Name is null).Select(argument => argument.Value));
        var values = parameters
            .Select(parameter =>
                (
                    arguments.Find(argument => argument.Name == parameter.Name).Value
                    ?? (unnamed.TryDequeue(out var next) ? next : null)
                )
                    is { } value
                    ? parameter.Type == RuleType.Text
                        ? $"\"{ruleset.Library.Facts.Listed.Select(fact => fact.Listed!.Find(value)).FirstOrDefault(listed => listed is not null) ?? value}\""
                        : value
                    : null
            )
            .ToList();
        if (values.Contains(null) || unnamed.Count > 0 || provision is not (Definition or Route))
        {
            var takes =
                parameters.Count == 0
                    ? "only facts, each as fact=value"
                    : Prose.List(provision.Syntax.Parameters.Select(parameter => parameter.Span.Text));
            throw new RfRulesException(
                CallErrors.BadOption(
                    provision is Definition or Route ? $"{provision.Name} takes {takes}" : $"{provision.Name} has no value",
                    "give each value with its unit, as \"50 cm\""
                )
            );
        }

        List<string> settings =
        [
            .. arguments
                .Where(argument => argument.Name is not null && parameters.All(parameter => parameter.Name != argument.Name))
                .Select(argument => $"{argument.Name}={argument.Value}"),
        ];
        var device = new Devices.DeviceReader(ruleset.Library.Facts, new() { Settings = settings }).ReadOne(
            new("arguments.json", "{\"sources\": [{}]}"u8.ToArray())
        );
        if (provision is Route route)
        {
            var source = ruleset.Evaluate(device).SourceFindings[0];
            return [new Explainer().Explain(source.Routes[route.Index], source)];
        }

        var use = parameters.Count == 0 ? provision.Name : $"{provision.Name}({string.Join(", ", values)})";
        return
        [
            .. ((Definition)provision).Columns.Select(column =>
                Derive(column.Name.Length == 0 ? use : $"{use}.{column.Name}", ruleset, device)
            ),
        ];
    }

    private static Node Derive(string formula, Ruleset ruleset, Device device)
    {
        var errors = new List<Diagnostic>();
        var bound = RuleParser.ParseFormula(new("arguments", formula), errors) is { } syntax
            ? ruleset.Checked.CheckFormula(syntax, Context.AtFrequency, errors)
            : null;
        return errors.Count > 0
            ? throw new RfRulesException(errors)
            : new Explainer().Explain(
                new ExampleRunner(ruleset, traces: true).Derive(bound!, device.Sources[0].Facts).Step.Children[^1]
            );
    }
}
