using RfRules.Language.Text;
using RfRules.Reports.Batches;

namespace RfRules.Library;

/// <summary>Finds the decision records among device files, and lets them stand in a revision's impact.</summary>
internal static class RecordedDevices
{
    private const int BytesLookedAt = 1024;

    /// <summary>Told by its opening. A pipe is never one, since a look would use it up.</summary>
    public static bool IsRecord(InputFile file)
    {
        try
        {
            if (file.IsOnDisk && new FileInfo(file.Name) is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            var stream = file.Open();
            using var owned = file.IsBorrowed(stream) ? null : stream;
            var opening = new byte[BytesLookedAt];
            var length = owned?.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false) ?? 0;
            return RecordFormat.IsRecord(opening.AsSpan(0, length));
        }
        catch (Exception error)
            when (error is RfRulesException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The reader of devices reports it.
            return false;
        }
    }

    /// <summary>The record's device under each side, once the record is confirmed.</summary>
    /// <param name="notices">Is told if the record was made for other rules than those compared.</param>
    public static (BatchEntry Before, BatchEntry After) Decide(
        InputFile file,
        Ruleset before,
        Ruleset after,
        List<string> notices
    )
    {
        try
        {
            var record = DecisionRecord.Read(file);
            var recorded = record.Confirm();
            var names = recorded.Decisions.Select(decision => decision.Ruleset.Name).Concat(record.RulesetNames);
            if (!names.Intersect([before.Name, before.RequestedName, after.Name, after.RequestedName]).Any())
            {
                notices.Add($"{file.Name}: It was recorded under {Prose.List(record.RulesetNames)}, which is not compared here.");
            }

            return (Entry(file, recorded.Device, before), Entry(file, recorded.Device, after));
        }
        catch (RfRulesException fault)
        {
            var unusable = new BatchEntry(Path.GetFileName(file.Name), new(file.Name), null, fault.Diagnostics);
            return (unusable, unusable);
        }
    }

    private static BatchEntry Entry(InputFile file, Device device, Ruleset ruleset) =>
        new(device.Name, new(file.Name), ruleset.Evaluate(DeviceFile.ReadAgain(device, ruleset.Library), Detail.Remarks), []);
}
