using RfRules.Engine.Facts;
using RfRules.Engine.Tracing;
using RfRules.Language.Checking;

namespace RfRules.Engine.Computing;

/// <summary>Adds the warnings and assumptions whose conditions hold.</summary>
internal sealed class NoteWriter(IEnumerable<Note> notes, Compiler compiler)
{
    private readonly (Note Note, Compute? When)[] compiled =
    [
        .. notes.Select(note => (note, note.When is null ? null : compiler.Compile(note.When))),
    ];

    public static string Fill(Message message, Frame frame, Compiler compiler, int digits = 4) =>
        string.Concat(
            message.Parts.Select(part =>
                part.Value is { } formula
                    ? Display.Show(compiler.Compile(formula)(frame), formula.Type, formula.Unit, digits)
                    : part.Text
            )
        );

    /// <param name="remarks">Null where only the verdict is wanted.</param>
    public void Write(Frame frame, List<Remark>? remarks)
    {
        foreach (var (note, when) in remarks is null ? [] : compiled)
        {
            if (when?.Invoke(frame).IsTrue != false)
            {
                remarks!.Add(new(note.Kind, frame.Name, Fill(note.Message, frame, compiler)));
            }
        }
    }
}
