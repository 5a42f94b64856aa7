using RfRules.Devices;

namespace RfRules;

/// <summary>Reads one device from a file of any format, with the facts that a library's rules declare.</summary>
public static class DeviceFile
{
    /// <summary>Reads the one device in a file on disk.</summary>
    /// <exception cref="RfRulesException">The file cannot be used; it lists every error.</exception>
    public static Device Read(string path, RuleLibrary rules) => Read(InputFile.FromPath(path), rules);

    /// <summary>Reads one device from a path, a stream, bytes or text.</summary>
    /// <exception cref="RfRulesException">The file or an option cannot be used; it lists every error.</exception>
    public static Device Read(InputFile file, RuleLibrary rules, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        return Read(new DeviceOrigin(file.Name, file.ReadAll(InputLimits.FileBytes), options ?? ReadOptions.None), rules);
    }

    /// <summary>The same input, read for another library, whose rules may declare other facts.</summary>
    /// <exception cref="RfRulesException">Those rules cannot use it; it lists every error.</exception>
    public static Device ReadAgain(Device device, RuleLibrary rules)
    {
        ArgumentNullException.ThrowIfNull(device);
        return Read(device.Origin, rules);
    }

    internal static Device Read(DeviceOrigin origin, RuleLibrary rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        var reader = new DeviceReader(rules.Facts, origin.Options);
        return reader.ReadOne(new(origin.FileName, origin.Bytes)).WithOrigin(origin);
    }
}
