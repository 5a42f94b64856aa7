using RfRules.Devices;

namespace RfRules;

/// <summary>Reads a device from a file.</summary>
public static class DeviceFile
{
    /// <summary>Reads the one device in a file, with the facts that the library's rules declare.</summary>
    /// <exception cref="RfRulesException">The file cannot be used; it lists every error.</exception>
    public static Device Read(string path, RuleLibrary rules)
    {
        ArgumentNullException.ThrowIfNull(rules);
        return new DeviceReader(rules.Facts).ReadOne(DeviceInput.FromFile(path));
    }
}
