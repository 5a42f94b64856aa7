using RfRules.Language.Text;

namespace RfRules.Library;

/// <summary>Checks of a program's arguments. What a user may have typed gets a diagnostic instead.</summary>
internal static class Require
{
    public static void Among(OutputFormat format, IReadOnlyList<OutputFormat> formats)
    {
        if (!formats.Contains(format))
        {
            var known = Prose.List(formats.Select(other => other.ToString()), "or");
            throw new ArgumentException($"This cannot be written as {format}, only as {known}.", nameof(format));
        }
    }

    public static void ReadFor(Device device, Ruleset ruleset)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentNullException.ThrowIfNull(ruleset);
        if (device.Catalog != ruleset.Library.Facts)
        {
            throw new ArgumentException("The device was read for another rule library.", nameof(device));
        }
    }
}
