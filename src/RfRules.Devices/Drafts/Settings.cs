using RfRules.Devices.Facts;
using RfRules.Language.Checking;

namespace RfRules.Devices.Drafts;

/// <summary>The facts that <c>--set</c> supplies.</summary>
internal static class Settings
{
    public static Place Place { get; } = new("--set");

    /// <exception cref="RfRulesException">One is unusable, which is said once and not for each device.</exception>
    public static List<Entry> Read(IReadOnlyList<string> typed, FactCatalog facts)
    {
        var settings = typed.Select(Parse).ToList();
        var repeated = settings.GroupBy(entry => entry.Key).Where(same => same.Count() > 1);
        var errors = repeated.Select(same => DeviceErrors.Repeated(Place, same.Key, null)).ToList();
        var context = new ReadingContext(facts, new DecimalMarks([], facts), new(new Dictionary<string, string>()));
        new EntryListReader(context, errors).ReadFacts(settings.FindAll(setting => !Keys.IsStructural(setting.Key)));
        return errors.Count == 0 ? settings : throw new RfRulesException(errors);
    }

    private static Entry Parse(string setting)
    {
        var parts = setting.Split('=', 2, StringSplitOptions.TrimEntries);
        return parts.Length == 2 && !Typing.IsBlank(parts[1])
            ? new(parts[0], parts[1], Place)
            : throw new RfRulesException(DeviceErrors.BadOption("--set", setting, "fact=value", null));
    }
}
