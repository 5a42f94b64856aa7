using RfRules.Workbench.Api;
using RfRules.Workbench.Hosting;

namespace RfRules.Workbench.Views;

/// <summary>All that the page knows of the rules before it is given a device: their markets, facts and units.</summary>
internal static class SetupView
{
    public static Reply Answer(ApiCall call) =>
        Reply.Json(
            new
            {
                call.Today,
                ApiCall.DefaultRuleset,
                Rulesets = call.Library.Rulesets.Select(ruleset => new { ruleset.Name, ruleset.Title, ruleset.Editions }),
                Facts = call.Library.DeclaredFacts.Select(Describe),
                Template = EditableDevice.Template(),
                MostBytes = Limits.Usual.BodyBytes,
                Examples = Assets.Examples.Select(example => example.Name),
                AuditExamples = Assets.Examples.Where(HasFiguresToAudit).Select(example => example.Name),
            }
        );

    private static object Describe(FactInfo fact) =>
        new
        {
            fact.Name,
            fact.Title,
            fact.Form,
            fact.Unit,
            fact.Units,
            fact.Choices,
            fact.Default,
            fact.IsOnDevice,
        };

    private static bool HasFiguresToAudit(SentFile example) =>
        example.Name.EndsWith(".pdf", StringComparison.Ordinal) || example.Content.AsSpan().IndexOf("\"reported\""u8) >= 0;
}
