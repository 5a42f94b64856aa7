using RfRules.Devices.Drafts;
using RfRules.Devices.Facts;
using RfRules.Devices.Questions;
using RfRules.Devices.Words;
using RfRules.Engine.Facts;
using RfRules.Language.Checking;

namespace RfRules.Devices.Meaning;

/// <summary>Settles how a row's duty, tolerance and measured power bear on its power, so that none is applied twice.</summary>
internal sealed class PowerColumns(RowSource source, SheetContext sheet, ReadingContext context)
{
    private readonly SourceDraft draft = source.Draft;

    public void Settle()
    {
        ReadDutyFactor();
        new PrintedResults(source, sheet, context).Check();
        SeparateMeasuredPower();
        ApplyDutyOnce();
        AddToleranceOnce();
    }

    private Heading HeadingOf(Entry entry) => sheet.Headings.Read(entry.Header ?? "");

    private List<Entry> Powers() => draft.Facts.FindAll(entry => sheet.Facts.Find(entry.Key)?.Plus is not null);

    private void ReadDutyFactor()
    {
        if (draft.Find(Keys.Duty) is not { } duty || context.PeekNumber(duty) is not { Number: >= 0 } number)
        {
            return;
        }

        var unit = number.UnitText.Length > 0 ? number.UnitText : duty.HeaderUnit;
        var inDecibels = duty with { Text = $"-{number.Digits} dB", IsNumber = true };
        if (Typing.FindUnit(unit ?? "") is { IsDecibel: true } && number.Number > 0)
        {
            draft.Replace(context.Questions.IsCorrection(duty) ? inDecibels with { Text = "100 %" } : inDecibels);
        }
        else if (unit is null && number.Number != 1 && HeadingOf(duty).Has(WordKind.Factor))
        {
            var form =
                number.Number == 0 ? ValueQuestions.DutyForm.Decibels : context.Questions.FormOfFactor(duty, number.Number);
            draft.Replace(
                form switch
                {
                    ValueQuestions.DutyForm.Decibels => inDecibels,
                    ValueQuestions.DutyForm.Inverse => duty with { Text = $"1/{number.Digits}", IsNumber = true },
                    _ => duty,
                }
            );
        }
    }

    // Beside a measured SAR, the power that was measured is the one that the SAR is scaled up from.
    private void SeparateMeasuredPower()
    {
        if (
            draft.Find(Keys.MeasuredSar) is null
            || draft.Find(Keys.MeasuredPower) is not null
            || sheet.Facts.Find(Keys.MeasuredPower) is null
        )
        {
            return;
        }

        var columns = source.Plan.For(Keys.Power)?.Columns.Where(column => column.IsStatedIn(source.Row)).ToList() ?? [];
        var isOutranked = columns.Exists(column => column.Heading.Rank >= Rank.Preferred) || columns.Count > 1;
        var measured = columns.Where(column =>
            column.Heading.Has(WordKind.Measured)
            || (isOutranked && column.Heading.Rank == Rank.Plain && !column.Heading.Has(WordKind.Nominal))
        );
        var lowest = measured
            .Select(column => column.EntryIn(source.Row))
            .OrderBy(entry => context.Peek(entry)?.Number)
            .FirstOrDefault();
        if (lowest is not null)
        {
            draft.Facts.Add(lowest with { Key = Keys.MeasuredPower });
        }
    }

    private void ApplyDutyOnce()
    {
        var duty = draft.Find(Keys.Duty);
        if (duty is null || context.Peek(duty) is not { Number: < 1 })
        {
            return;
        }

        bool IsAveraged(Entry power) =>
            HeadingOf(power) is var heading
            && (
                heading.Words.Facts.Exists(fact => fact.Name == Keys.Duty)
                || (heading.Has(WordKind.Average) && !heading.Has(WordKind.Peak))
            );
        if (Powers().Find(IsAveraged) is { } averaged && context.Questions.HoldsDuty(averaged))
        {
            source.Print(PrintedRole.OtherColumn, duty);
            draft.Replace(duty with { Text = "100 %" });
        }
    }

    private void AddToleranceOnce()
    {
        if (draft.Find(Keys.Tolerance) is not { } tolerance)
        {
            return;
        }

        bool Holds(Entry power) =>
            source.WithTolerance?.Contains(power) == true
            || (power.Text.Length > 2 && context.Peek(power) is { IsUpperEnd: true } && context.Questions.HoldsTolerance(power));
        var powers = Powers();
        if (powers.Count > 0 && powers.TrueForAll(Holds))
        {
            source.Print(PrintedRole.OtherColumn, tolerance);
            draft.Remove(Keys.Tolerance);
        }
    }
}
