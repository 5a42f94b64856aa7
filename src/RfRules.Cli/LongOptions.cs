using System.CommandLine;

namespace RfRules.Cli;

/// <summary>Catches a long option that lacks its two dashes. The parser would read <c>-output</c> as <c>-o utput</c>.</summary>
internal static class LongOptions
{
    // A word processor turns two hyphens into one of the longer dashes.
    private static readonly char[] Dashes = ['-', '–', '—'];

    /// <exception cref="RfRulesException">One of the arguments is such an option.</exception>
    public static void RefuseWrongDashes(string[] arguments, Command command)
    {
        var previous = "";
        foreach (var argument in arguments.TakeWhile(argument => argument != "--"))
        {
            var typed = argument.Split('=', ':')[0];
            if (HasWrongDash(typed) && !TakesValue(command, previous) && Meant(typed, command) is { } option)
            {
                throw new RfRulesException(CallErrors.WrongDash(typed, option));
            }

            previous = argument;
        }
    }

    private static bool HasWrongDash(string typed) =>
        typed.Length > 2 && Dashes.Contains(typed[0]) && !typed.StartsWith("--", StringComparison.Ordinal);

    private static bool TakesValue(Command command, string name) =>
        command.Options.Any(option =>
            option.Arity.MinimumNumberOfValues > 0 && (option.Name == name || option.Aliases.Contains(name))
        );

    /// <summary>The option that is spelt so, begins so, or nearly is; null for such as <c>-oresult.csv</c>.</summary>
    private static string? Meant(string typed, Command command)
    {
        var word = typed.TrimStart(Dashes).ToLowerInvariant();
        if (word.Length < 2 || !word.All(letter => char.IsAsciiLetterLower(letter) || letter == '-'))
        {
            return null;
        }

        var names = command.Options.Select(option => option.Name).OrderBy(name => name.Length).ToList();
        return names.Find(name => name.StartsWith("--" + word, StringComparison.Ordinal))
            ?? names.Find(name => Diagnostic.Suggest(word, [name.TrimStart('-')]) is not null);
    }
}
