using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Reports;

/// <summary>What a decision took for granted.</summary>
internal static class Assumptions
{
    /// <summary>The defaults in one sentence, and then the assumptions that the rules state.</summary>
    /// <param name="inWords">Names a fact by its title, and not by its key.</param>
    public static List<string> Of(Decision decision, bool inWords = false)
    {
        var stated = decision.Said(NoteKind.Assumption);
        var defaults = Defaults(decision, inWords);
        if (defaults.Count == 0)
        {
            return stated;
        }

        var separator = inWords ? "; " : ", ";
        return [$"Where the file is silent: {string.Join(separator, defaults)}.", .. stated];
    }

    /// <summary>The defaults that the evaluation read, and the grouping that was taken where the file gives none.</summary>
    public static List<string> Defaults(Decision decision, bool inWords = false)
    {
        var byFactIndex = new string?[decision.Device.Catalog.All.Count];
        foreach (var step in decision.Steps.Where(step => step.Kind == StepKind.Default))
        {
            if (step.Provision is FactDefinition { Default: BoundLiteral, Fact: var fact } && byFactIndex[fact.Index] is null)
            {
                var shown = Display.Show(step.Value, step.Type, step.Unit);
                byFactIndex[fact.Index] = inWords ? Wording.InWords(fact, step.Value, shown) : $"{step.Name} {shown}";
            }
        }

        var defaults = byFactIndex.OfType<string>().ToList();
        if (decision.Device.Groups is null && decision.GroupFindings.Any(group => group.Radios.Count > 1))
        {
            defaults.Add("all radios transmit at once");
        }

        return defaults;
    }
}
