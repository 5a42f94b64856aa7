using RfRules.Engine.Questions;
using RfRules.Language.Text;

namespace RfRules.Devices.Questions;

/// <summary>The wording of the questions about rows, radios and devices. An id never changes its meaning.</summary>
internal static class RowQuestions
{
    public const string Worksheets = "worksheets";
    public const string SimilarDevices = "similar-devices";
    public const string OneDevice = "one-device";

    public enum AntennaUse
    {
        Together,
        Beamformed,
        Apart,
    }

    public static AntennaUse UseOfAntennas(this Questionnaire questions, Place place, IEnumerable<string> antennas)
    {
        var together = new Alternative("together", "together, with unrelated signals");
        var beamformed = new Alternative("beamformed", "together, with one signal, so that their gains add");
        var apart = new Alternative("apart", "one at a time");

        // One signal comes first: it is the strictest, and what a device file means where it is silent.
        var picked = questions.Ask(new("antennas", place, $"How do {Quoted(antennas)} transmit?", [beamformed, together, apart]));
        if (picked == apart)
        {
            return AntennaUse.Apart;
        }

        return picked == together ? AntennaUse.Together : AntennaUse.Beamformed;
    }

    public static bool AreModes(this Questionnaire questions, Place place, string first, string second) =>
        questions.IsSecond(
            "modes",
            place,
            $"Are {Quoted([first, second])}, and other rows of one kind and band, modes of one radio?",
            new("separate", "no, they can transmit at once"),
            new("one-radio", "yes, they never transmit at once")
        );

    public static bool AreSeparate(this Questionnaire questions, Place place, string name) =>
        questions.IsSecond(
            "same-name",
            place,
            $"Are the rows called {Prose.Quote(name)} one radio? They are not plainly its channels.",
            new("one-radio", "yes, they never transmit at once"),
            new("separate", "no, they can transmit at once")
        );

    public static bool IsNoneForAll(this Questionnaire questions, Place place, string text) =>
        questions.IsSecond(
            "simultaneous",
            place,
            $"Only some rows say {Prose.Quote(text)} of transmitting at once. What does it hold for?",
            new("row", "those rows, so the others can transmit at once"),
            new("device", "the whole device")
        );

    public static bool IsSourceNotSummary(this Questionnaire questions, Place place, string name) =>
        questions.IsSecond(
            $"summary:{Questionnaire.Slug(name)}",
            place,
            $"The row {Prose.Quote(name)} has figures that no row above it has. What is it?",
            new("summary", "a summary, which is not read"),
            new("source", "a source")
        );

    public static bool IsSourceNotHeading(this Questionnaire questions, Place place, string text) =>
        questions.IsSecond(
            "lone-names",
            place,
            $"What is a row with nothing but a name, such as {Prose.Quote(text)}?",
            new("headings", "a heading of the rows below it"),
            new("sources", "a source whose figures are missing")
        );

    public static bool IsSourceNotDescription(this Questionnaire questions, Place place) =>
        questions.IsSecond(
            "block",
            place,
            "These lines give a frequency and a power outside the table. What are they?",
            new("description", "a description of the table's sources"),
            new("source", "another source")
        );

    public static bool IsBand(this Questionnaire questions, Place place, string text, string band, bool isLikely)
    {
        var yes = new Alternative("bands", "yes, with that band's range and cap");
        var no = new Alternative("names", "no, it is only a name");
        var question = $"Is a name such as {Prose.Quote(text)} the band {band}?";
        return questions.Ask(new("band-names", place, question, isLikely ? [yes, no] : [no, yes])) == yes;
    }

    public static bool AreOneDevice(this Questionnaire questions, Place place, IEnumerable<string> names) =>
        questions.IsSecond(
            SimilarDevices,
            place,
            $"Are {Quoted(names)} one device?",
            new("separate", "no, each is a device"),
            new(OneDevice, "yes, so their sources are summed")
        );

    public static bool AreOneDevicesSheets(this Questionnaire questions, Place place, IEnumerable<string> names) =>
        questions.IsSecond(
            Worksheets,
            place,
            $"Are the worksheets {Quoted(names)} parts of one device?",
            new("separate", "no, each is a device"),
            new(OneDevice, "yes, so their sources are summed")
        );

    public static bool HoldsSources(this Questionnaire questions, Place place, string sheet) =>
        questions.IsSecond(
            $"worksheet:{Questionnaire.Slug(sheet)}",
            place,
            $"The worksheet {Prose.Quote(sheet)} has powers under no header that is known. Does it list sources?",
            new("no", "no"),
            new("yes", "yes, and its columns need --column")
        );

    private static string Quoted(IEnumerable<string> names) => Prose.Some([.. names.Select(Prose.Quote)], 4);
}
