using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Language.Checking;

/// <summary>Checks each definition once, on its first use, which is also how a cycle shows itself.</summary>
internal sealed class DefinitionChecker(CheckedRuleset ruleset)
{
    private readonly HashSet<Definition> done = [];
    private readonly List<Definition> underWay = [];
    private int depth;
    private bool tooDeep;

    /// <summary>False if the definition is being checked already.</summary>
    public bool Check(Definition definition, Span usedAt)
    {
        if (underWay.Contains(definition))
        {
            var cycle = underWay.SkipWhile(other => other != definition).Append(definition);
            ruleset.Diagnostics.Add(RuleErrors.Cycle(usedAt, cycle.Select(member => member.Name)));
            return false;
        }

        if (done.Add(definition))
        {
            underWay.Add(definition);
            var formulas = new ExpressionChecker(ruleset, this, ruleset.Diagnostics, definition);
            new DefinitionBodyChecker(definition, formulas, ruleset.Diagnostics).Check();
            underWay.RemoveAt(underWay.Count - 1);
        }

        return true;
    }

    /// <summary>Counts the checker's own depth, so that a long chain of definitions cannot overflow the stack.</summary>
    public bool Enter(Span span, Provision? owner)
    {
        if (depth < RuleLimits.Depth)
        {
            depth++;
            return true;
        }

        if (!tooDeep)
        {
            tooDeep = true;
            ruleset.Diagnostics.Add(RuleErrors.TooInvolved(span, owner?.Name ?? span.Text));
        }

        return false;
    }

    public void Leave() => depth--;
}
