using RfRules.Engine.Computing;

namespace RfRules.Engine.Inference;

/// <summary>Sorts a device's sources into radios, and its radios into the groups that transmit together.</summary>
internal static class RadioGroups
{
    /// <summary>In the order that the radios first appear.</summary>
    public static Radio[] Radios(SourceConcluded[] sources) =>
        [.. sources.GroupBy(source => source.Finding.Source.Radio).Select(modes => RadioOf([.. modes]))];

    /// <summary>Puts a what-if's own radios in the gaps among those that it leaves as they were.</summary>
    public static Radio[] Among(Radio?[] unchanged, Radio[] own)
    {
        var next = 0;
        return Array.ConvertAll(unchanged, radio => radio ?? own[next++]);
    }

    /// <summary>A group needs a sum if it has two radios, or copies of a source. Copies are summed even if no group names them.</summary>
    /// <param name="named">The groups that the file names; null if all the radios transmit at once.</param>
    public static List<Radio[]> NeedingSums(Radio[] radios, IReadOnlyList<IReadOnlyList<string>>? named)
    {
        var groups = named is null ? [radios] : AsNamed(radios, named);
        groups.RemoveAll(group => group is [{ HasCopies: false }]);
        return groups;
    }

    private static Radio RadioOf(SourceConcluded[] modes) =>
        new(Array.ConvertAll(modes, mode => mode.Frame), Array.ConvertAll(modes, mode => mode.Finding));

    // A radio that no group names is a group of its own.
    private static List<Radio[]> AsNamed(Radio[] radios, IReadOnlyList<IReadOnlyList<string>> named)
    {
        var byName = radios.ToDictionary(radio => radio.Name);
        var groups = named.Select(group => group.Select(radio => byName[radio]).ToArray()).ToList();
        var grouped = groups.SelectMany(group => group).ToHashSet();
        foreach (var radio in radios.Where(radio => !grouped.Contains(radio)))
        {
            groups.Add([radio]);
        }

        return groups;
    }
}
