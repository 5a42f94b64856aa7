using System.Linq.Expressions;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Diagnostics;

namespace RfRules.Engine.Inference;

/// <summary>
/// A ruleset's inference rules as NRules rules. A rule's step is its priority, so of those that hold for a subject the
/// first concludes. Between the stages stand two rules that hand the conclusions on: to the groups, then to the device.
/// </summary>
internal sealed class RuleNetwork
{
    private readonly CheckedRuleset rules;
    private readonly ISessionFactory factory;

    public RuleNetwork(CheckedRuleset rules)
    {
        this.rules = rules;
        List<RuleBuilder> builders =
        [
            .. Stage<SourceSubject>(Scope.Source),
            Build<Inquiry>("sources to groups", null, (context, subject) => context.InsertAll(subject.OpenGroups())),
            .. Stage<GroupSubject>(Scope.Group),
            Build<Inquiry>("groups to the device", null, (context, subject) => context.Insert(subject.OpenDevice())),
            .. Stage<DeviceSubject>(Scope.Device),
        ];
        factory = new RuleCompiler().Compile(builders.Select((builder, order) =>
        {
            builder.Priority(-order);
            return builder.Build();
        }));
    }

    /// <summary>One session a device, since NRules has no index for its joins.</summary>
    public void Infer(Inquiry inquiry)
    {
        var bound = ((inquiry.SubjectCount + 1) * (rules.Rules.Count + 1)) + 1;
        try
        {
            var session = factory.CreateSession();
            session.InsertAll([.. inquiry.Sources, inquiry]);
            if (session.Fire(bound) == bound)
            {
                throw new RfRulesException(RuleErrors.Undecided(rules.Outline.Syntax.Name.Span, "the device"));
            }
        }
        catch (RuleExecutionException wrapped) when (wrapped.GetBaseException() is RfRulesException fault)
        {
            throw fault;
        }
    }

    // NRules matches a lambda's parameter to its pattern by name.
    private static RuleBuilder Build<T>(string name, Expression<Func<T, bool>>? condition, Expression<Action<IContext, T>> action)
    {
        var builder = new RuleBuilder();
        builder.Name(name);
        var pattern = builder.LeftHandSide().Pattern(typeof(T), "subject");
        if (condition is not null)
        {
            pattern.Condition(condition);
        }

        builder.RightHandSide().Action(action);
        return builder;
    }

    // Each condition holds its own rule's number, so that NRules cannot take two of them for one node.
    private IEnumerable<RuleBuilder> Stage<T>(Scope scope) where T : Subject =>
        from number in Enumerable.Range(0, rules.Rules.Count)
        where rules.Rules[number].Scope == scope
        select Build<T>(rules.Rules[number].Name, subject => subject.Inquiry.Holds(number, subject), (context, subject) => subject.Inquiry.Conclude(number, subject));
}
