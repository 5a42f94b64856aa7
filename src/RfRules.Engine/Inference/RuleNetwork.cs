using System.Linq.Expressions;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;
using RfRules.Language;

namespace RfRules.Engine.Inference;

/// <summary>
/// A ruleset's inference rules as NRules rules. A rule's step is its priority, so of those that hold for a subject the
/// first concludes. Between the stages stand two rules that hand the conclusions on: to the groups, then to the device.
/// </summary>
internal sealed class RuleNetwork
{
    private readonly IReadOnlyList<Scope> scopes;
    private readonly ISessionFactory factory;

    /// <param name="scopes">The stage of each of the ruleset's rules, in the order of their steps.</param>
    public RuleNetwork(IReadOnlyList<Scope> scopes)
    {
        this.scopes = scopes;
        List<RuleBuilder> builders =
        [
            .. Stage<SourceSubject>(Scope.Source),
            Build<Docket>("sources to groups", null, (context, subject) => context.InsertAll(subject.Open(Scope.Group))),
            .. Stage<GroupSubject>(Scope.Group),
            Build<Docket>("groups to the device", null, (context, subject) => context.InsertAll(subject.Open(Scope.Device))),
            .. Stage<DeviceSubject>(Scope.Device),
        ];
        factory = new RuleCompiler().Compile(
            builders.Select(
                (builder, order) =>
                {
                    builder.Priority(-order);
                    return builder.Build();
                }
            )
        );
    }

    /// <summary>No rule joins two facts, so several devices can share a session, and the cost of making it.</summary>
    public void Infer(IReadOnlyList<Inquiry> inquiries)
    {
        var (docket, session) = (new Docket(inquiries), factory.CreateSession());
        session.InsertAll([.. docket.Open(Scope.Source), docket]);
        var bound = (int)Math.Min(int.MaxValue, (inquiries.Sum(inquiry => (long)inquiry.MostSubjects) * scopes.Count) + 3);
        if (session.Fire(bound) == bound)
        {
            throw new InvalidOperationException("An inference rule fired twice for one subject.");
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
    private List<RuleBuilder> Stage<T>(Scope scope)
        where T : Subject =>
        [
            .. Enumerable
                .Range(0, scopes.Count)
                .Where(number => scopes[number] == scope)
                .Select(number =>
                    Build<T>(
                        FormattableString.Invariant($"rule {number}"),
                        subject => subject.Inquiry.Holds(number, subject),
                        (context, subject) => subject.Inquiry.Conclude(number, subject)
                    )
                ),
        ];

    /// <summary>The devices of one session.</summary>
    internal sealed class Docket(IReadOnlyList<Inquiry> inquiries)
    {
        public List<object> Open(Scope stage) => [.. inquiries.SelectMany(inquiry => inquiry.Open(stage))];
    }
}
