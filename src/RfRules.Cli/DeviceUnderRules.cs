namespace RfRules.Cli;

/// <summary>One device and the rulesets to judge it by, from a device file or from a decision record.</summary>
internal sealed record DeviceUnderRules(Device Device, IReadOnlyList<Ruleset> Rulesets)
{
    public static DeviceUnderRules Read(InputFile file, Call call)
    {
        if (DecisionRecord.IsRecord(file))
        {
            return FromRecord(DecisionRecord.Read(file), call);
        }

        var rulesets = call.Rulesets();
        return new(DeviceFile.Read(file, call.Library, call.ReadOptions), rulesets);
    }

    /// <summary>For a command that takes one ruleset: of a record with several, the first.</summary>
    public Decision Decide() => Rulesets[0].Evaluate(Device);

    private static DeviceUnderRules FromRecord(DecisionRecord record, Call call)
    {
        var confirmed = record.Confirm();
        if (call.ReadOptions is not { Columns: [], Settings: [], Answers: [], Encoding: null, Device: null })
        {
            throw new RfRulesException(
                CallErrors.BadOption(
                    "a record is read as it was recorded",
                    "leave out --column, --set, --answer, --encoding, --profile and --device"
                )
            );
        }

        if (!call.NamesRules)
        {
            return new(confirmed.Device, [.. confirmed.Decisions.Select(decision => decision.Ruleset)]);
        }

        var rulesets = call.RulesetsFor(record);
        return new(DeviceFile.ReadAgain(confirmed.Device, rulesets[0].Library), rulesets);
    }
}
