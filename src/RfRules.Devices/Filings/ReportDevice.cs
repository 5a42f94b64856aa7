using RfRules.Devices.Documents;
using RfRules.Devices.Drafts;
using RfRules.Devices.Grids;
using RfRules.Devices.Meaning;
using RfRules.Devices.Questions;
using RfRules.Engine.Auditing;
using RfRules.Engine.Auditing.Filings;
using RfRules.Engine.Facts;
using RfRules.Engine.Questions;
using RfRules.Language;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Devices.Filings;

/// <summary>The device that a filed report describes: the inputs that its audit read, as a clean sheet, with each doubt as a question.</summary>
internal sealed class ReportDevice
{
    private const int Digits = 9;

    private static readonly string[] Columns =
    [
        Keys.Name,
        Keys.Radio,
        Keys.Frequency,
        Keys.Power,
        Keys.Eirp,
        Keys.Gain,
        Keys.Duty,
        Keys.Separation,
        Keys.FieldStrength,
        Keys.MeasuredAt,
    ];

    private readonly Filing filing;
    private readonly FilingAudit audit;
    private readonly List<CheckedClaim> claims;
    private readonly Dictionary<Place, CheckedClaim> byPlace = new(ReferenceEqualityComparer.Instance);

    // The built-in rules only tell what its columns are, so a report reads the same whatever it is then judged by.
    public ReportDevice(Document report, ReadOptions options)
    {
        (filing, audit) = ReportFile.Audit(report, RuleLibrary.BuiltIn, DateOnly.MaxValue, null, options);
        claims =
        [
            .. audit
                .Claims.OrderByDescending(claim => claim.Inputs.Copies)
                .DistinctBy(claim => claim.Row)
                .OrderBy(audit.Claims.ToList().IndexOf),
        ];
    }

    /// <param name="notices">Takes what is said about the report as a whole.</param>
    /// <exception cref="RfRulesException">No source could be read.</exception>
    public DeviceDraft Draft(SheetReader reader, List<Remark> notices)
    {
        if (claims.Count == 0)
        {
            throw new RfRulesException(DeviceErrors.NoSources(new(filing.File)));
        }

        if (audit.Count(FindingStatus.Error) is > 0 and var errors)
        {
            notices.Add(
                new(
                    NoteKind.Warning,
                    null,
                    $"The report has {Prose.Count(errors, "figure")} in error, which 'rfrules audit' shows. Its inputs were read, not its results."
                )
            );
        }

        return WithQuestions(reader.Read([CleanSheet()], Path.GetFileNameWithoutExtension(filing.File)).First()());
    }

    private static string Show(string unit, double? value) =>
        value is null ? "" : Unit.Find(unit)?.Show(value.Value, Digits) ?? "";

    private static string Show(Figure? figure, string unit) =>
        figure?.High is null ? Show(unit, figure?.Value) : $"{Show(unit, figure.Value)} to {Show(unit, figure.High)}";

    private static bool Takes(
        Questionnaire questions,
        string id,
        Place place,
        string text,
        Alternative likeliest,
        Alternative other
    ) => questions.Ask(new(id, place, text, [likeliest, other])).Id == other.Id;

    private Grid CleanSheet()
    {
        List<GridRow> rows = [new(1, [.. Columns.Select(key => new Cell(key))])];
        foreach (var claim in claims)
        {
            var place = claim.Row.Place with { };
            byPlace.Add(place, claim);
            rows.Add(
                new(rows.Count + 1, [.. Cells(claim).Select(text => new Cell(text))]) { Places = [.. Columns.Select(_ => place)] }
            );
        }

        return new(filing.File, null, rows);
    }

    // A radiated figure may have stood for the conducted power in the report's own method, but does not under every ruleset.
    private static string[] Cells(CheckedClaim claim)
    {
        var emission = claim.Inputs.Emission;
        var conducted = claim.Row.OwnOf(FigureKind.Power).Count > 0 && emission.Way.Length == 0;
        var isRadiated =
            !conducted && (emission.Way.Length > 0 || emission.From is [{ Kind: FigureKind.Eirp or FigureKind.Erp }, ..]);
        var gain =
            isRadiated || emission.Field is not null
                ? claim.Row.OwnOrNearby(FigureKind.Gain).Min(figure => (double?)figure.Value)
                : emission.Gain;
        return
        [
            claim.Row.Name,
            "",
            Show(claim.Inputs.Frequency, "MHz"),
            isRadiated ? "" : Show("dBm", emission.Power),
            isRadiated ? Show("dBm", emission.Power * emission.Gain) : "",
            Show("dBi", gain),
            emission.Duty < 1 ? Show("%", emission.Duty) : "",
            Show("cm", claim.Inputs.Distance?.Value),
            Show("V/m", emission.Field?.Strengths.Max()),
            Show("m", emission.Field?.At),
        ];
    }

    private DeviceDraft WithQuestions(DeviceDraft draft)
    {
        var redraft = draft.Redraft;
        draft.Redraft = redraft is null ? null : other => WithQuestions(redraft(other));
        if (draft.Questions is not { } questions)
        {
            return draft;
        }

        foreach (var source in draft.Sources)
        {
            if (byPlace.TryGetValue(source.Place, out var claim))
            {
                Complete(source, claim, questions);
            }
        }

        var unread = audit.Findings.FirstOrDefault(finding => finding.IsResult && finding.Ruleset is null);
        var text = "The report prints a result whose inputs were not read. Is it another source?";
        if (
            unread is not null
            && Takes(
                questions,
                "unread-result",
                unread.Reported.Place,
                text,
                new("no", "it is none"),
                new("yes", "it is a source")
            )
        )
        {
            draft.Sources.Add(new(unread.Reported.Place) { Name = new(Keys.Name, "Unread source", unread.Reported.Place) });
        }

        text = "The report seems to say that its radios never transmit together. Is that so of all of them?";
        if (
            filing.SaysNeverTogether
            && !draft.StatesGroups
            && !Takes(
                questions,
                "never-together",
                claims[0].Row.Place,
                text,
                new("yes", "never together"),
                new("no", "all at once")
            )
        )
        {
            draft.Groups = [];
        }

        return draft;
    }

    private void Complete(SourceDraft source, CheckedClaim claim, Questionnaire questions)
    {
        var place = source.Place;
        var inputs = claim.Inputs;
        var catalog = RuleLibrary.BuiltIn.Facts;
        if (inputs.Choice is { } choice && catalog.All.FirstOrDefault(fact => fact.Choices.Contains(choice)) is { } chosen)
        {
            source.Replace(new(chosen.Name, choice, place));
        }

        if (inputs.Copies > 1 && catalog.Copies is { } copies)
        {
            source.Replace(new(copies.Name, Numbers.Show(inputs.Copies), place));
        }

        // Two rows of one technology that the report adds up are two radios.
        if (
            audit.Groups.Any(group =>
                group.Contains(claim) && group.Count(other => SumTracer.RadioOf(other) == SumTracer.RadioOf(claim)) > 1
            )
        )
        {
            source.Radio = new(Keys.Radio, source.Name?.Text ?? claim.Row.Name, place);
        }

        AskDoubts(source, claim, questions);
    }

    private static void AskDoubts(SourceDraft source, CheckedClaim claim, Questionnaire questions)
    {
        var place = source.Place;
        var asRead = new Alternative("as-read", "as they were read");
        var unknown = new Alternative("unknown", "not known");
        if (
            !claim.IsSettled
            && claim.Value is not null
            && Takes(
                questions,
                "inputs",
                place,
                "The inputs that were read do not give the report's result. Are they right?",
                asRead,
                unknown
            )
        )
        {
            source.Facts.RemoveAll(entry => entry.Key is Keys.Power or Keys.Eirp or Keys.FieldStrength);
        }

        if (
            claim.Inputs.Frequency is { } guess
            && guess.Has(Traits.Doubtful)
            && guess != claim.Row.UsualBand
            && Takes(
                questions,
                "frequency",
                place,
                "The frequencies are not stated beside the rows. Are they right?",
                asRead,
                unknown
            )
        )
        {
            source.Remove(Keys.Frequency);
        }

        if (
            claim.Inputs.Distance is { } used
            && Omissions.RivalDistances(claim).MinBy(other => other.Value) is { } nearest
            && nearest.Value < used.Value
        )
        {
            var alternative = new Alternative("nearest", nearest.Shown);
            if (
                Takes(
                    questions,
                    "separation",
                    nearest.Printed.Place,
                    "The report states more than one distance. Which is the separation?",
                    new("as-calculated", used.Shown),
                    alternative
                )
            )
            {
                source.Replace(new(Keys.Separation, Show("cm", nearest.Value), nearest.Printed.Place));
            }
        }

        if (claim.IsSettled && Omissions.OmittedTolerance(claim) is { } tolerance)
        {
            var text = "The report states a tune-up tolerance. Do its powers hold it already?";
            if (
                !Takes(
                    questions,
                    "tolerance",
                    tolerance.Printed.Place,
                    text,
                    new("no", "it is added"),
                    new("yes", "they hold it")
                )
            )
            {
                source.Replace(new(Keys.Tolerance, Show("dB", tolerance.Value), tolerance.Printed.Place));
            }
        }
    }
}
