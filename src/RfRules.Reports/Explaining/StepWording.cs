using RfRules.Engine.Tracing;
using RfRules.Language.Checking;
using RfRules.Language.Units;

namespace RfRules.Reports.Explaining;

/// <summary>The words for one step of a trace.</summary>
internal static class StepWording
{
    public static string Label(Step step)
    {
        var name = step.Kind == StepKind.Member ? $"for {step.Subject}" : step.Name;
        if (step.Provision is Definition called && step.Arguments.Length > 0)
        {
            name += Arguments(step, called);
        }

        var title = step.Provision is FactDefinition ? null : step.Provision?.Syntax.Title;
        var addsToName = title is not null && title != step.Name.Replace('_', ' ');
        return addsToName ? $"{name} ({title})" : name;
    }

    // Formulas multiply linear values, so a figure in decibels or per cent is shown both ways.
    public static string Result(Step step)
    {
        if (step.Kind == StepKind.Missing)
        {
            return "not stated";
        }

        var shown = Display.Show(step.Value, step.Type, step.Unit);
        var linear = Display.Show(step.Value, step.Type, Display.Linear(step.Type, step.Unit));
        var value = shown == linear ? shown : $"{linear} ({shown})";
        if (step.Band is not { } band)
        {
            return value;
        }

        return $"{value} of {Wording.Frequency(band.Low.Number)}-{Wording.Frequency(band.High.Number)} MHz";
    }

    /// <summary>A part of the step's formula, and what it came to.</summary>
    public static string Choice(Step step, BoundExpression part)
    {
        var written = FormulaText.Written(part.Span.Text);
        var substituted = FormulaText.Substituted(step, part);
        var result = Display.Show(step.Values[part], part.Type, Display.Linear(part.Type, part.Unit));
        var addsNothing = substituted == result || substituted == written;
        return addsNothing ? $"{written}: {result}" : $"{written}, that is {substituted}: {result}";
    }

    /// <summary>Where a table or a grid was read; null for any other step.</summary>
    public static string? Row(Step step)
    {
        if (step.Row is { } row && step.Provision is Table table)
        {
            return row.Interval is null ? row.Key : $"{table.Key.Name} in {WithUnit(table.Key, row.Key)}";
        }

        if (step.Reading is { } reading)
        {
            return $"{Position(reading.Grid.Down, reading.Row)}, column {Position(reading.Grid.Across, reading.Column)}";
        }

        return null;
    }

    /// <summary>The sum that gave a value between a grid's cells; null where one cell gave it.</summary>
    public static string? Interpolation(GridReading reading)
    {
        var row = reading.Row;
        if (row.Toward > 0)
        {
            return Between(OperandInRow(reading, row.Index), OperandInRow(reading, row.Index + 1), row.Toward);
        }

        return reading.Column.Toward > 0 ? AlongRow(reading, row.Index) : null;
    }

    private static string OperandInRow(GridReading reading, int row) =>
        reading.Column.Toward > 0
            ? $"({AlongRow(reading, row)})"
            : reading.Grid.Rows[row].Cells[reading.Column.Index].Number.Digits;

    private static string AlongRow(GridReading reading, int row)
    {
        var cells = reading.Grid.Rows[row].Cells;
        var column = reading.Column;
        return Between(cells[column.Index].Number.Digits, cells[column.Index + 1].Number.Digits, column.Toward);
    }

    private static string Between(string from, string to, double toward) => $"{from} + ({to} - {from}) * {Numbers.Show(toward)}";

    private static string Arguments(Step step, Definition called)
    {
        var arguments = called.Parameters.Select(parameter =>
            $"{parameter.Name} = {Display.Show(step.Arguments[parameter.Index], parameter.Type, parameter.Unit)}");
        var list = $"({string.Join(", ", arguments)})";
        var column = called.Columns[step.Column].Name;
        return column.Length > 0 ? $"{list}.{column}" : list;
    }

    private static string Position(Axis axis, GridPosition at)
    {
        var from = Numbers.Show(axis.Points[at.Index]);
        var points = at.Toward > 0 ? $"{from} to {Numbers.Show(axis.Points[at.Index + 1])}" : from;
        return WithUnit(axis.Parameter, points);
    }

    private static string WithUnit(Variable parameter, string digits) => parameter.Unit?.Label(digits) ?? digits;
}
