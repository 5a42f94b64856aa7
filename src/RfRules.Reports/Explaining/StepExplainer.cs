using RfRules.Engine.Tracing;
using RfRules.Language;
using RfRules.Language.Checking;
using RfRules.Language.Text;
using RfRules.Language.Units;

namespace RfRules.Reports.Explaining;

/// <summary>Words the steps of a trace. A step is derived where it is first met, and referred to from then on.</summary>
internal sealed class StepExplainer(int depth)
{
    private readonly Dictionary<Step, int> derived = [];

    /// <summary>Adds a step's formula, the choices made in it, and the formula with its values.</summary>
    public static Node Worked(Node node, Step step)
    {
        if (step.Formula is not { } formula)
        {
            return node;
        }

        var (written, put) = (FormulaText.Written(formula.Span.Text), FormulaText.Substituted(step, formula));
        return node with
        {
            Formula = written,
            Substituted = put == written || put is "true" or "false" or "none" or "unknown" || put == node.Result ? null : put,
            Because = [.. FormulaText.Asides(step).Select(choice => Outcome(step, choice))],
        };
    }

    public Node Branch(Node node, int level, IEnumerable<Func<int, Node>> children) =>
        level >= depth
            ? node with
            {
                IsCut = children.Any(),
            }
            : node with
            {
                Children = [.. children.Select(child => child(level + 1))],
            };

    public Node Explain(Step step, int level, string? only)
    {
        var node = new Node(step.Kind.Word(), step.Kind == StepKind.Member ? step.Subject : step.Name, Label(step), Result(step))
        {
            Step = step,
        };
        if (step.Kind is StepKind.Input or StepKind.Missing || (step.Kind == StepKind.Default && step.Children.Count == 0))
        {
            return node with
            {
                Result =
                    node.Result
                    + (
                        step.Kind == StepKind.Missing ? ""
                        : step.Input is { } input ? $", typed {Prose.Quote(input.Typed)} at {input.Place}"
                        : ", by default"
                    ),
                Rule = step.Kind == StepKind.Default ? step.Provision!.Syntax.Name.Span.ToString() : null,
            };
        }

        if (derived.TryGetValue(step, out var earlier))
        {
            return node with { See = earlier };
        }

        node = Worked(node, step) with
        {
            Id = step.Provision is not null && step.Arguments.Length == 0 ? derived[step] = derived.Count + 1 : null,
            Row = RowOf(step),
            Detail =
                step.Kind == StepKind.Default ? "by default"
                : step.Value.Absence?.Reason is { } reason && step.Provision is Table or Grid ? reason
                : null,
            Citations = step.Citations,
            Readings = [.. step.Provision?.Readings ?? []],
            Rule =
                step.Kind == StepKind.Member
                    ? null
                    : (step.Row?.Syntax.Span ?? step.Provision?.Syntax.Name.Span ?? step.Formula?.Span)?.ToString(),
        };
        node = step.Reading is { } reading ? node with { Substituted = Interpolated(reading) } : node;
        var isAnothers =
            step.Kind == StepKind.Member && only is not null && !IsOf(step, only) && !step.Formula!.Needs.HasFlag(Needs.Pair);
        return isAnothers
            ? node
            : Branch(node, level, step.Children.Select(child => (Func<int, Node>)(below => Explain(child, below, only))));
    }

    // A part of a band is named by its source and its range.
    private static bool IsOf(Step step, string source) =>
        step.Subject == source || step.Subject.StartsWith($"{source} (", StringComparison.Ordinal);

    private static string Outcome(Step step, BoundExpression part)
    {
        var written = FormulaText.Written(part.Span.Text);
        var put = FormulaText.Substituted(step, part);
        var result = Display.Show(step.Values[part], part.Type, Display.Linear(part.Type, part.Unit));
        return put == result || put == written ? $"{written}: {result}" : $"{written}, that is {put}: {result}";
    }

    private static string Label(Step step)
    {
        var name = step.Kind == StepKind.Member ? $"for {step.Subject}" : step.Name;
        if (step is { Arguments.Length: > 0, Provision: Definition called })
        {
            var arguments = called.Parameters.Select(parameter =>
                $"{parameter.Name} = {Display.Show(step.Arguments[parameter.Index], parameter.Type, parameter.Unit)}"
            );
            name +=
                $"({string.Join(", ", arguments)}){(called.Columns[step.Column].Name is { Length: > 0 } column ? $".{column}" : "")}";
        }

        return step.Provision is { Syntax.Title: { } title } and not FactDefinition && title != step.Name.Replace('_', ' ')
            ? $"{name} ({title})"
            : name;
    }

    // Formulas multiply linear values, so a figure in decibels or per cent is shown both ways.
    private static string Result(Step step)
    {
        if (step.Kind == StepKind.Missing)
        {
            return "not stated";
        }

        var shown = Display.Show(step.Value, step.Type, step.Unit);
        var linear = Display.Show(step.Value, step.Type, Display.Linear(step.Type, step.Unit));
        return (shown == linear ? shown : $"{linear} ({shown})")
            + (step.Band is { } band ? $" of {Wording.Frequency(band.Low.Number)}-{Wording.Frequency(band.High.Number)} MHz" : "");
    }

    private static string? RowOf(Step step) =>
        step switch
        {
            { Row: { } row, Provision: Table table } => row.Interval is null
                ? row.Key
                : $"{table.Key.Name} in {table.Key.Unit!.Label(row.Key)}",
            { Reading: { } reading } =>
                $"{Position(reading.Grid.Down, reading.Row)}, column {Position(reading.Grid.Across, reading.Column)}",
            _ => null,
        };

    private static string Position(Axis axis, GridPosition at) =>
        axis.Parameter.Unit!.Label(
            Numbers.Show(axis.Points[at.Index]) + (at.Toward == 0 ? "" : $" to {Numbers.Show(axis.Points[at.Index + 1])}")
        );

    private static string? Interpolated(GridReading reading)
    {
        static string Between(GridPosition at, Func<int, string> cell) =>
            at.Toward == 0
                ? cell(at.Index)
                : $"({cell(at.Index)} + ({cell(at.Index + 1)} - {cell(at.Index)}) * {Numbers.Show(at.Toward)})";
        return reading.Row.Toward == 0 && reading.Column.Toward == 0
            ? null
            : Between(reading.Row, row => Between(reading.Column, column => reading.Grid.Rows[row].Cells[column].Number.Digits))[
                1..^1
            ];
    }
}
