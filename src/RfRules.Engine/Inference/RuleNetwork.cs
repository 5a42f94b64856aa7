using System.Collections.Concurrent;
using System.Linq.Expressions;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;
using RfRules.Language;

namespace RfRules.Engine.Inference;

/// <summary>
/// A ruleset's inference rules as NRules rules. A rule's step is its priority, so of those that hold for a subject the
/// agenda fires the lowest step first, and that one concludes. Its conclusion is a linked fact. Between the stages, an
/// aggregate gathers each device's conclusions and opens the subjects of the next stage.
/// </summary>
internal sealed class RuleNetwork
{
    // Three stages conclude, and two gatherings lie between them.
    private const int Rounds = 5;

    private static readonly ConcurrentDictionary<string, RuleNetwork> ByScopes = [];

    private readonly int ruleCount;
    private readonly ISessionFactory factory;

    /// <param name="scopes">The stage of each of the ruleset's rules, in the order of their steps.</param>
    /// <param name="priorityOf">A rule's priority, from its place in that order. Only a test gives another.</param>
    public RuleNetwork(IReadOnlyList<Scope> scopes, Func<int, int>? priorityOf = null)
    {
        ruleCount = scopes.Count;
        var rules = new List<IRuleDefinition>();
        for (var index = 0; index < scopes.Count; index++)
        {
            var priority = priorityOf is null ? -index : priorityOf(index);
            rules.Add(
                scopes[index] switch
                {
                    Scope.Source => Concluding<SourceSubject>(index, priority),
                    Scope.Group => Concluding<GroupSubject>(index, priority),
                    _ => Concluding<DeviceSubject>(index, priority),
                }
            );
        }

        rules.Add(
            Gathering<SourceConcluded>(
                gathered => gathered.Key.HasAllSources(gathered),
                (context, gathered) => Link(context, gathered.Key.OpenGroups(gathered))
            )
        );
        rules.Add(
            Gathering<GroupConcluded>(
                gathered => gathered.Key.HasAllGroups(gathered),
                (context, gathered) => context.InsertLinked(gathered.Key, gathered.Key.OpenDevice(gathered))
            )
        );
        factory = new RuleCompiler().Compile(rules);
    }

    /// <summary>A network knows its rules only by number, so rulesets with as many in each stage share one.</summary>
    public static RuleNetwork For(List<Scope> scopes) =>
        ByScopes.GetOrAdd(string.Concat(scopes.ConvertAll(scope => scope.Word())), _ => new(scopes));

    /// <summary>What was concluded of each device that got that far. No rule joins two devices, so they share a session and its cost.</summary>
    public Dictionary<DeviceCase, DeviceConcluded> Infer(IReadOnlyList<DeviceCase> cases)
    {
        var session = factory.CreateSession();

        // Each round's conclusions enter the network together, so that an aggregate is built once and not fact by fact.
        session.AutoPropagateLinkedFacts = false;
        session.InsertAll(cases.SelectMany(device => device.OpenSources()).ToList());
        var mostFirings = (int)Math.Min(int.MaxValue, (cases.Sum(device => (long)device.MostSubjects) * (ruleCount + 1)) + 1);
        for (var round = 0; round < Rounds; round++)
        {
            if (session.Fire(mostFirings) == mostFirings)
            {
                throw new InvalidOperationException("An inference rule fired twice for one subject.");
            }

            session.PropagateLinked();
        }

        return session.Query<DeviceConcluded>().AsEnumerable().ToDictionary(concluded => concluded.Case);
    }

    // NRules matches a lambda's parameter to its pattern by name. Each condition holds its own rule's number, so that
    // NRules cannot take two of them for one node.
    private static IRuleDefinition Concluding<T>(int rule, int priority)
        where T : Subject
    {
        Expression<Func<T, bool>> condition = subject => subject.IsMatchedBy(rule);
        Expression<Action<IContext, T>> action = (context, subject) => Conclude(context, subject, rule);
        var builder = new RuleBuilder();
        builder.Name(FormattableString.Invariant($"rule {rule}"));
        builder.Priority(priority);
        builder.LeftHandSide().Pattern(typeof(T), "subject").Condition(condition);
        builder.RightHandSide().Action(action);
        return builder.Build();
    }

    private static IRuleDefinition Gathering<T>(
        Expression<Func<IGrouping<DeviceCase, T>, bool>> isComplete,
        Expression<Action<IContext, IGrouping<DeviceCase, T>>> action
    )
        where T : CaseFact
    {
        Expression<Func<T, DeviceCase>> key = fact => fact.Case;
        Expression<Func<T, T>> element = fact => fact;
        var builder = new RuleBuilder();
        builder.Name($"gather {typeof(T).Name}");
        var pattern = builder.LeftHandSide().Pattern(typeof(IGrouping<DeviceCase, T>), "gathered");
        var aggregate = pattern.Aggregate();
        aggregate.Pattern(typeof(T), "fact");
        aggregate.GroupBy(key, element);
        pattern.Condition(isComplete);
        builder.RightHandSide().Action(action);
        return builder.Build();
    }

    private static void Conclude(IContext context, Subject subject, int rule)
    {
        if (subject.Fire(rule) is { } conclusion)
        {
            context.InsertLinked(subject, conclusion);
        }
    }

    private static void Link(IContext context, List<Subject> facts) =>
        context.InsertAllLinked(facts.ConvertAll(fact => KeyValuePair.Create<object, object>(fact, fact)));
}
