using RfRules.Engine.Facts;

namespace RfRules.Engine.Computing;

/// <summary>A radio's worst mode, and what one copy of it adds to a sum.</summary>
internal readonly record struct WorstMode(int Index, double Each, int Copies);

/// <summary>Adds each radio's worst mode, times its copies, so that no combination of modes is ever listed.</summary>
internal sealed class RadioSum(Compute term)
{
    private readonly GatherModes worstOf = (in group, modes, view) => WorstOf(term, group, modes, view);

    public Compute Term => term;

    /// <param name="view">Which of the sources' <see cref="Frame.Views"/> is summed; null for the sources themselves.</param>
    /// <param name="worstModes">Takes one for each radio, if there is a sum.</param>
    public Value Total(in Env group, int? view, List<WorstMode>? worstModes = null)
    {
        var total = 0.0;
        var absence = Value.Of(true);
        foreach (var radio in group.Frame.Radios)
        {
            var (each, mode) = radio.Gather(worstOf, group, view);
            var copies = radio.Frames[mode].Copies;
            absence = Value.NeedingBoth(absence, each);
            total += each.Number * copies;
            worstModes?.Add(new(mode, each.Number, copies));
        }

        return absence.IsAbsent ? absence : new(total);
    }

    /// <summary>Where routes are required together, the view with the greatest sum, or with none. Otherwise null.</summary>
    public int? WorstView(Frame group)
    {
        int? worst = null;
        var greatest = double.NegativeInfinity;
        for (var view = 0; view < ViewsOf(group); view++)
        {
            var total = Total(group.Whole, view);
            var size = total.IsAbsent ? double.PositiveInfinity : total.Number;
            if (size > greatest)
            {
                worst = view;
                greatest = size;
            }
        }

        return worst;
    }

    public static int ViewsOf(Frame group) => group.Radios[0].Frames[0].Views.Length;

    private static Gathered WorstOf(Compute term, in Env group, Frame[] modes, int? view)
    {
        var worst = default(Gathered);
        var greatest = double.NegativeInfinity;
        var absence = Value.Of(true);
        for (var i = 0; i < modes.Length; i++)
        {
            var value = term(group with { Frame = view is { } index ? modes[i].Views[index] : modes[i] });
            if (value.IsAbsent)
            {
                absence = Value.NeedingBoth(absence, value);
            }
            else if (value.Number * modes[i].Copies > greatest)
            {
                greatest = value.Number * modes[i].Copies;
                worst = new(value, i);
            }
        }

        return absence.IsAbsent ? new(absence) : worst;
    }
}
