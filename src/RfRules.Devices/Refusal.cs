using RfRules.Language.Text;

namespace RfRules.Devices;

/// <summary>Why a typed value cannot be used; it completes a sentence that starts with the key and the value.</summary>
internal sealed record Refusal(string Code, string Problem, string Cure)
{
    public static Refusal Unreadable(string expected, string example) =>
        new("RF710", $"is not {expected}", $"write it as {example}");

    public static Refusal NoUnit(string cure) => new("RF711", "has no unit", cure);

    public static Refusal WrongUnit(string problem, IEnumerable<string> units) =>
        new("RF712", problem, $"use {Prose.List(units, "or")}");

    public static Refusal OutOfRange(string allowed) =>
        new("RF713", $"must be {allowed}", "check its sign, its size and its unit");

    public static Refusal Overflow() => new("RF714", "is too large or too small to compute with", "check its size and its unit");

    public static Refusal Swapped() => new("RF715", "has its ends swapped", "write the lower end first");

    public static Refusal Ambiguous(string problem, string cure) => new("RF716", problem, cure);

    public static Refusal Disagrees(string problem) => new("RF717", problem, "correct one of them, or keep only one");

    public static Refusal NoValue(string problem, string cure) => new("RF719", problem, cure);

    public static Refusal NotListed(string cure) => new("RF718", "is not on file, and nothing else gives the frequency", cure);
}

/// <summary>Ends the reading of one value.</summary>
internal sealed class ValueRefused(Refusal refusal) : Exception(refusal.Problem)
{
    public Refusal Refusal => refusal;
}
