using RfRules.Devices.Drafts;
using RfRules.Engine.Questions;
using RfRules.Language.Text;

namespace RfRules.Devices.Questions;

/// <summary>The wording of the questions about a value. Each holds for its whole column. An id never changes its meaning.</summary>
internal static class ValueQuestions
{
    public enum DutyForm
    {
        Plain,
        Inverse,
        Decibels,
    }

    public static bool IsMegawatts(this Questionnaire questions, Entry entry) =>
        questions.IsSecond(
            Id("unit", entry),
            entry.Place,
            $"Is the \"MW\" of {Named(entry)} milliwatts or megawatts?",
            new("milliwatts", "milliwatts"),
            new("megawatts", "megawatts")
        );

    public static bool IsFraction(this Questionnaire questions, Entry entry) =>
        questions.IsSecond(
            Id("percent", entry),
            entry.Place,
            $"Is the {entry.Text.Trim()} under {Named(entry)} in per cent, or a fraction?",
            new("percent", "values up to 1 are in per cent too"),
            new("fraction", "values up to 1 are fractions")
        );

    public static bool SetsOffThousands(this Questionnaire questions, Entry entry, string digits) =>
        questions.IsSecond(
            Id("point", entry),
            entry.Place,
            $"What is the point in {digits} under {Named(entry)}, in a file with semicolons?",
            new("decimal", "a decimal point"),
            new("thousands", $"it sets off the thousands: {digits.Replace(".", "", StringComparison.Ordinal)}")
        );

    public static DutyForm FormOfFactor(this Questionnaire questions, Entry entry, double number)
    {
        var plain = new Alternative("plain", "a fraction up to 1, and above that per cent");
        var inverse = new Alternative("inverse", "one over the duty cycle");
        var decibels = new Alternative("decibels", "the duty cycle in dB below 100 %");
        Alternative[] alternatives = number switch
        {
            < 1 => [plain, decibels],
            <= 100 => [inverse, decibels, plain],
            _ => [inverse],
        };
        var picked = questions.Ask(
            new(Id("factor", entry), entry.Place, $"What is the {entry.Text.Trim()} under {Named(entry)}?", alternatives)
        );
        if (picked == decibels)
        {
            return DutyForm.Decibels;
        }

        return picked == plain ? DutyForm.Plain : DutyForm.Inverse;
    }

    public static bool IsCorrection(this Questionnaire questions, Entry entry) =>
        !questions.IsSecond(
            Id("correction", entry),
            entry.Place,
            $"Do the decibels under {Named(entry)} lower the power?",
            new("no", "no, they correct a measurement"),
            new("yes", "yes, they are the duty cycle")
        );

    public static bool HoldsDuty(this Questionnaire questions, Entry power) =>
        questions.IsSecond(
            Id("averaged", power),
            power.Place,
            $"Does {Named(power)} hold the duty cycle already?",
            new("no", "no, the duty cycle lowers it"),
            new("yes", "yes, so the duty cycle is not applied again")
        );

    public static bool HoldsTolerance(this Questionnaire questions, Entry power) =>
        !questions.IsSecond(
            Id("tolerance", power),
            power.Place,
            $"Does {Named(power)} hold its tolerance already?",
            new("included", "yes, so it is not added again"),
            new("added", "no, the tolerance is added")
        );

    public static bool IsAsAbove(this Questionnaire questions, Entry above, Place blank, bool isLikely)
    {
        var same = new Alternative("above", "the value above it");
        var nothing = new Alternative("nothing", "that nothing is stated");
        var text = $"What does an empty cell under {Named(above)} mean?";
        return questions.Ask(new(Id("blank", above), blank, text, isLikely ? [same, nothing] : [nothing, same])) == same;
    }

    public static bool IsStated(this Questionnaire questions, Entry entry, bool isLikely)
    {
        var stated = new Alternative("stated", "a figure of its own, which counts");
        var result = new Alternative("result", "a result, which is not read");
        var text = $"The power and the gain do not give the {entry.Text.Trim()} under {Named(entry)}. What is it?";
        return questions.Ask(new(Id("radiated", entry), entry.Place, text, isLikely ? [stated, result] : [result, stated]))
            == stated;
    }

    public static bool IsChecked(this Questionnaire questions, Entry unanswered) =>
        !questions.IsSecond(
            "imported",
            unanswered.Place,
            $"The file was imported with open questions, under \"{unanswered.Key}\". Have they been checked?",
            new("checked", "yes, and that entry can be removed"),
            new("unchecked", "no")
        );

    /// <summary>Asks a question that has two alternatives.</summary>
    public static bool IsSecond(
        this Questionnaire questions,
        string id,
        Place place,
        string text,
        Alternative first,
        Alternative second
    ) => questions.Ask(new(id, place, text, [first, second])) == second;

    private static string Id(string kind, Entry entry) => $"{kind}:{Questionnaire.Slug(entry.Header ?? entry.Key)}";

    private static string Named(Entry entry) => Prose.Quote(entry.Header ?? entry.Key);
}
