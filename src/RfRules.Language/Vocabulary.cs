using System.Runtime.CompilerServices;
using System.Text;

namespace RfRules.Language;

/// <summary>What an inference rule concludes about, in the order that the stages run.</summary>
internal enum Scope
{
    Source,
    Group,
    Device,
}

internal enum NoteKind
{
    Warning,
    Assumption,

    /// <summary>A sentence for the user manual of a device that passes.</summary>
    Statement,
}

/// <summary>The one spelling that rule files, text and JSON share: <c>NotApplicable</c> is <c>not-applicable</c>.</summary>
internal static class Vocabulary
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Spelt<T>.Words[Unsafe.BitCast<T, int>(value)];

    /// <summary>In the order of their values, which must count up from zero.</summary>
    public static IReadOnlyList<string> Words<T>()
        where T : struct, Enum => Spelt<T>.Words;

    /// <summary>Null if it is none of the words.</summary>
    public static T? Find<T>(string word)
        where T : struct, Enum
    {
        var index = Array.IndexOf(Spelt<T>.Words, word);
        return index < 0 ? null : Unsafe.BitCast<int, T>(index);
    }

    public static T As<T>(this string word)
        where T : struct, Enum => Find<T>(word) ?? throw new ArgumentOutOfRangeException(nameof(word));

    private static string[] Hyphenate(Type kind) => Array.ConvertAll(Enum.GetNames(kind), Hyphenate);

    private static string Hyphenate(string name)
    {
        var word = new StringBuilder();
        foreach (var letter in name)
        {
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }

    private static class Spelt<T>
        where T : struct, Enum
    {
        public static readonly string[] Words = Hyphenate(typeof(T));
    }
}
