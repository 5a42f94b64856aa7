using RfRules.Engine.Tracing;

namespace RfRules;

/// <summary>A further figure that the rules show for a source, such as the distance at which it complies.</summary>
public sealed class ShownFigure
{
    internal ShownFigure(Step step)
    {
        var unit = step.Unit ?? Language.Units.Unit.Usual(step.Type.Dimension);
        Name = step.Name;
        Value = unit.FromBase(step.Value.Number);
        Unit = unit.Symbol;
    }

    /// <summary>Its name in the rule files.</summary>
    public string Name { get; }

    /// <summary>In <see cref="Unit"/>, and not rounded.</summary>
    public double Value { get; }

    /// <summary>The symbol of the unit; empty for a plain number.</summary>
    public string Unit { get; }
}
