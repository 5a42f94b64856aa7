using RfRules.Language;
using RfRules.Language.Checking;

namespace RfRules.Reports.Rules;

/// <summary>What a provision cites, and the one word for how well it is supported.</summary>
internal static class ProvisionEvidence
{
    public const string Uncited = "uncited";

    private const string Reading = "reading";

    /// <summary>Every word that <see cref="Mark"/> gives, strongest first.</summary>
    public static IReadOnlyList<string> Marks { get; } = [.. Vocabulary.Words<Evidence>(), Reading, Uncited];

    /// <summary>The built-in rules have none of these, so a count of zero is not shown.</summary>
    public static bool IsRare(string mark) => mark == Uncited || mark == Evidence.Changed.Word();

    /// <summary>Its own citations, and those of its rows.</summary>
    public static List<Citation> Citations(Provision provision)
    {
        List<Citation> citations = [.. provision.Citations];
        if (provision is Table table)
        {
            citations.AddRange(table.Rows.Select(row => row.Citation).OfType<Citation>());
        }

        return citations;
    }

    public static IEnumerable<string> CitedTexts(Provision provision) =>
        Citations(provision).Select(citation => citation.Text).Distinct();

    /// <summary>The weakest evidence among its citations.</summary>
    public static string Mark(Provision provision)
    {
        if (provision is InferenceRule { IsPolicy: true })
        {
            return "policy";
        }

        var citations = Citations(provision);
        if (citations.Count > 0)
        {
            return citations.Max(citation => citation.Evidence).Word();
        }

        return provision.Readings.Any() ? Reading : Uncited;
    }
}
