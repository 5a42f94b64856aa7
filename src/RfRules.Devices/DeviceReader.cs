using RfRules.Devices.Drafts;
using RfRules.Devices.Json;
using RfRules.Language.Checking;
using RfRules.Language.Text;

namespace RfRules.Devices;

/// <summary>A file's name and bytes: all that is needed to read it again.</summary>
internal sealed record DeviceInput(string Name, byte[] Bytes)
{
    public static DeviceInput FromFile(string path) => new(path, TextFile.ReadBytes(path, InputLimits.FileBytes));
}

/// <summary>What the command line adds to a file, as typed: <c>--column</c>, <c>--set</c> and <c>--device</c>.</summary>
internal sealed record ReadOptions(IReadOnlyList<string> Columns, IReadOnlyList<string> Settings, string? Device);

/// <summary>Reads devices from a file.</summary>
internal sealed class DeviceReader(FactCatalog facts, ReadOptions? options = null)
{
    /// <exception cref="RfRulesException">The file has errors, or does not hold exactly one such device.</exception>
    public Device ReadOne(DeviceInput input)
    {
        var drafts = JsonDraftReader.Read(new(input.Name, TextFile.Decode(input.Bytes)), Path.GetFileNameWithoutExtension(input.Name));
        var readings = drafts.ConvertAll(draft => DeviceBuilder.Build(draft, facts, options is null ? [] : []));
        return readings switch
        {
            [] => throw new RfRulesException(DeviceErrors.Empty(new(input.Name))),
            _ when readings.Exists(reading => reading.Device is null) => throw new RfRulesException([.. readings.SelectMany(reading => reading.Errors)]),
            [var only] => only.Device!,
            _ => throw new RfRulesException(DeviceErrors.NotOneDevice(new(input.Name), readings.Count)),
        };
    }
}
