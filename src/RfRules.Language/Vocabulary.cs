using System.Text;

namespace RfRules.Language;

internal enum Basis { Exempt, Compliant }

/// <summary>How well a provision is attested, strongest first.</summary>
internal enum Evidence { Primary, Secondary, Unverified }

internal enum RouteStatus { Met, Exceeded, NotApplicable, Undetermined }

/// <summary>A cap clears nothing, and holds on whatever part of a band it covers.</summary>
internal enum RouteKind { Exemption, Evaluation, Cap }

/// <summary>What an inference rule concludes about, in the order that the stages run.</summary>
internal enum Scope { Source, Group, Device }

internal enum NoteKind { Warning, Assumption }

/// <summary>The one spelling that rule files, text and JSON share: <c>NotApplicable</c> is <c>not-applicable</c>.</summary>
internal static class Vocabulary
{
    public static string Word<T>(this T value) where T : struct, Enum => Spelt<T>.Words[value];

    public static IReadOnlyDictionary<T, string> Words<T>() where T : struct, Enum => Spelt<T>.Words;

    private static string Hyphenate(string name)
    {
        var word = new StringBuilder();
        foreach (var letter in name)
        {
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }

    private static class Spelt<T> where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Words = Enum.GetValues<T>().ToDictionary(value => value, value => Hyphenate(value.ToString()));
    }
}
