using RfRules.Engine.Facts;
using RfRules.Language.Diagnostics;
using RfRules.Language.Text;

namespace RfRules.Engine.Auditing;

internal static class AuditErrors
{
    public static Diagnostic NothingReported(Place at) =>
        new(
            "RF801",
            at,
            "the device has no figures under \"reported\" to audit",
            "add what the report printed, such as \"reported\": {\"verdict\": \"pass\"}"
        );

    public static Diagnostic WrongUnit(ReportedFigure figure, string unit) =>
        new(
            "RF802",
            figure.Place,
            $"reported {figure.Key} {Prose.Quote(figure.Typed)} has {(figure.Unit is null ? "no unit" : "the wrong kind of unit")}",
            unit.Length == 0 ? "give it as a plain number" : $"give it with the unit that the report printed, such as {unit}"
        );
}
