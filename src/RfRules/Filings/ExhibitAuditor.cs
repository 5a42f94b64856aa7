using System.Globalization;
using System.Text.RegularExpressions;
using RfRules.Devices.Documents;
using RfRules.Devices.Facts;
using RfRules.Devices.Filings;
using RfRules.Devices.Grids;
using RfRules.Engine.Auditing;
using RfRules.Engine.Auditing.Filings;
using RfRules.Engine.Exhibiting;
using RfRules.Engine.Facts;
using RfRules.Language;
using RfRules.Language.Units;
using RfRules.Reports.Exhibits;
using Written = RfRules.Reports.Documents;

namespace RfRules.Library;

/// <summary>Audits an exhibit that RfRules wrote: it decides the device again from the stated inputs, and compares every figure.</summary>
internal sealed partial class ExhibitAuditor
{
    // An input is shown to seven digits, which can move the last digit of a result.
    private const double Same = 2e-5;

    private readonly List<Decision> decisions;
    private readonly List<Grid> grids;
    private readonly List<AuditFinding> findings = [];
    private readonly ExhibitProse prose;
    private Ruleset ruleset;
    private int nextGrid;

    private ExhibitAuditor(Document document, List<Decision> decisions)
    {
        this.decisions = decisions;
        ruleset = decisions[0].Ruleset;
        grids = [.. document.Blocks.OfType<TableBlock>().Select(table => table.Grid).Where(grid => grid.Rows.Count > 0)];
        prose = new(document);
    }

    /// <summary>Null if the document is no such exhibit, its inputs cannot be used, or it is to be audited under another ruleset.</summary>
    public static FilingAudit? Audit(Document document, RuleLibrary rules, Ruleset? asked)
    {
        if (ExhibitInputs.In(document) is not { } inputs)
        {
            return null;
        }

        var names = inputs.RulesetNames.Where(rules.Book.Rulesets.ContainsKey).ToList();
        var device = Devices
            .Drafts.DeviceBuilder.Build(inputs.Draft(rules.Facts), rules.Facts, [], new Dictionary<string, string>())
            .Device;
        if (device is null || names.Count == 0 || (asked is not null && !names.Contains(asked.Name)))
        {
            return null;
        }

        var auditor = new ExhibitAuditor(document, names.ConvertAll(name => rules.Select(name, inputs.AsOf).Evaluate(device)));
        return auditor.Run(document.File);
    }

    /// <summary>A text without its spaces, which wrapping moves.</summary>
    public static string Compact(string text) =>
        string.Concat(Typing.Normalize(text).Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex(@"(?<![0-9.])-?[0-9]+(\.[0-9]+)?(x10\^-?[0-9]{1,2})?")]
    public static partial Regex Number();

    private static double ValueOf(string number) =>
        double.Parse(number.Replace("x10^", "e"), NumberStyles.Float, CultureInfo.InvariantCulture);

    private FilingAudit Run(string file)
    {
        var blocks = Exhibit.Of(ExhibitFigures.Of(decisions), (file, [])).Blocks;
        var part = 0;
        foreach (var block in blocks)
        {
            switch (block)
            {
                case Written.Heading { Level: 1 } when decisions.Count > 1:
                    ruleset = decisions[part++].Ruleset;
                    break;
                case Written.TableBlock table when table.Caption?.Contains(". The sources, ", StringComparison.Ordinal) == true:
                    break;
                case Written.TableBlock { Headers: [_, not { Text: "SHA-256" }, ..] } table:
                    Compare(table, new Place(file));
                    break;
                case Written.Paragraph paragraph when !paragraph.Text.StartsWith("For all sources", StringComparison.Ordinal):
                    Compare(paragraph.Text);
                    break;
                case Written.Callout callout:
                    Compare(callout.Text);
                    break;
            }
        }

        var verdict = decisions.Select(decision => decision.Verdict).FirstOrDefault(other => other != Verdict.Pass, Verdict.Pass);
        if (prose.Verdict() is var (reported, place))
        {
            var printed = new ReportedFigure(FactNames.Verdict, reported.Word(), place, 0, 0, null) { Verdict = reported };
            findings.Insert(0, new(null, printed, null, reported == verdict ? FindingStatus.Agrees : FindingStatus.Error));
        }

        return new(
            file,
            verdict,
            findings,
            ["RfRules wrote this exhibit, so it was decided again from its stated inputs, and every figure compared."]
        );
    }

    private void Compare(string sentence)
    {
        if (prose.Find(Compact(sentence)) is var (text, place))
        {
            Compare(
                Compact(sentence),
                text,
                new(null, new("text", "", place, 0, 1, null), null, FindingStatus.Error),
                listsAgreement: false
            );
        }
    }

    private void Compare(Written.TableBlock table, Place file)
    {
        static string Key(IEnumerable<string> headers) => Number().Replace(Compact(string.Concat(headers)), "");
        var wanted = Key(table.Headers.Select(header => header.Text));
        var index = grids.FindIndex(nextGrid, grid => Key(grid.Rows[0].Cells.Select(cell => cell.Text)) == wanted);
        if (index < 0 || grids[index].Rows.Count != table.Rows.Count + 1)
        {
            var place = index < 0 ? file : grids[index].PlaceOf(grids[index].Rows[0]);
            findings.Add(
                new(null, new("table", "", place, 0, 1, null), null, FindingStatus.Unchecked)
                {
                    Note = $"this is not as today's rules give it: {table.Caption}",
                    Ruleset = ruleset,
                }
            );
            return;
        }

        nextGrid = index + 1;
        var grid = grids[index];
        var route = ruleset.Checked.Routes.Find(known =>
            table.Caption?.Contains($". {known.Title}, at", StringComparison.OrdinalIgnoreCase) == true
        );
        foreach (var (row, printed) in table.Rows.Zip(grid.Rows.Skip(1)))
        {
            var source = table.Header(1) == "Source" ? row.Cells[1].Text : null;
            foreach (var (column, cell) in row.Cells.Index())
            {
                var header = Devices.Words.HeaderText.Of(table.Header(column));
                var name = header.Name.ToLowerInvariant();
                var isOfRoute = route is not null && Vocabulary.Find<Language.Syntax.RouteFigure>(name) is not null;
                var isSum = row.Cells[0].Text == "Sum";
                var key = isOfRoute ? $"{route?.Name}.{name}" : name;
                var figure = new ReportedFigure(
                    isSum ? FactNames.Sum : key,
                    "",
                    grid.PlaceOf(printed, column),
                    0,
                    1,
                    Typing.FindUnit(header.Unit ?? "")
                );
                var finding = new AuditFinding(source, figure, null, FindingStatus.Error)
                {
                    IsResult = isOfRoute && name == "value",
                };
                Compare(Compact(cell.Text), Compact(printed[column].Text), finding, listsAgreement: isOfRoute || isSum);
            }
        }
    }

    private void Compare(string right, string printed, AuditFinding finding, bool listsAgreement)
    {
        var rights = Number().Matches(right);
        var printeds = Number().Matches(printed);
        if (rights.Count != printeds.Count || (rights.Count == 0 && right != printed && right is "met" or "exceeded"))
        {
            findings.Add(
                finding with
                {
                    Reported = finding.Reported with { Typed = printed, Unit = null },
                    Note = $"the stated inputs give {right}",
                    Ruleset = ruleset,
                }
            );
            return;
        }

        foreach (var (one, other) in rights.Zip(printeds).Where(pair => listsAgreement || pair.First.Value != pair.Second.Value))
        {
            var value = ValueOf(one.Value);
            var figure = finding.Reported with { Typed = other.Value, Number = ValueOf(other.Value) };
            var near = Math.Abs(figure.Number - value) <= Same * Math.Abs(value) ? FindingStatus.Rounding : FindingStatus.Error;
            var status = figure.Number == value ? FindingStatus.Agrees : near;
            var cause = status == FindingStatus.Error ? "it does not follow from the stated inputs" : null;
            findings.Add(
                finding with
                {
                    Reported = figure,
                    Computed = (figure.Unit ?? Unit.Plain).ToBase(value),
                    Status = status,
                    Cause = cause,
                    Ruleset = ruleset,
                }
            );
        }
    }
}
