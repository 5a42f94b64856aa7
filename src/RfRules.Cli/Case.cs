using RfRules.Cli.Records;
using RfRules.Devices;

namespace RfRules.Cli;

/// <summary>One device and the rulesets to judge it by, from a device file or from a decision record.</summary>
/// <param name="Asked">The rulesets' names before any edition was picked.</param>
internal sealed record Case(
    DeviceInput Input,
    ReadOptions Options,
    Device Device,
    IReadOnlyList<string> Asked,
    IReadOnlyList<Ruleset> Rulesets
)
{
    public static Case From(DeviceInput input, Call call)
    {
        if (!DecisionRecord.IsRecord(input))
        {
            var rulesets = call.Rulesets();
            return new(input, call.ReadOptions, call.Reader(call.Library).ReadOne(input), call.RulesetNames(), rulesets);
        }

        var record = DecisionRecord.Read(input);
        var replay = new Replay(record);
        if (!replay.IsConfirmed)
        {
            throw new RfRulesException(CallErrors.UnconfirmedRecord(input.Name));
        }

        var chosen = call.NamesRules
            ? call.Rulesets(record.Rulesets)
            : [.. replay.Decisions.Select(decision => decision.Ruleset)];
        return call.ReadOptions is { Columns: [], Settings: [], Device: null }
            ? new(
                new(record.Input.Name, record.Input.Bytes),
                record.Options,
                record.Device(chosen[0].Library),
                call.RulesetNames(record.Rulesets),
                chosen
            )
            : throw new RfRulesException(
                CallErrors.BadOption("a record is read as it was recorded", "leave out --column, --set and --device")
            );
    }

    public List<Decision> Decide() => [.. Rulesets.Select(ruleset => ruleset.Evaluate(Device))];
}
