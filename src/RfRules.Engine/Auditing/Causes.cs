using RfRules.Language.Checking;

namespace RfRules.Engine.Auditing;

/// <summary>Words the cause of a wrong figure. Null means that no cause is known.</summary>
internal static class Causes
{
    /// <summary>Slips that differ only in their direction share a title; one that carries an earlier figure outranks the rest.</summary>
    public static string? Among(List<Slip> fitting) =>
        fitting.Find(slip => slip.CarriesEarlierFigures)?.Title ?? Join(", or ", fitting.Select(slip => slip.Title));

    public static string? Of(IEnumerable<AuditFinding> findings) =>
        Join("; ", findings.Select(finding => finding.Cause).OfType<string>());

    private static string? Join(string separator, IEnumerable<string> causes)
    {
        var joined = string.Join(separator, causes.Distinct());
        return joined.Length > 0 ? joined : null;
    }
}
