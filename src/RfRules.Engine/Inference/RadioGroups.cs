namespace RfRules.Engine.Inference;

/// <summary>Sorts a device's sources into radios, and its radios into the groups that transmit together.</summary>
internal static class RadioGroups
{
    /// <summary>The modes of each radio, in the order that the radios first appear.</summary>
    public static List<JudgedSource[]> Radios(IEnumerable<JudgedSource> sources) =>
        [.. sources.GroupBy(source => source.Finding.Source.Radio).Select(modes => modes.ToArray())];

    /// <summary>A group needs a sum if it has two radios, or copies of a source. Copies are summed even if no group names them.</summary>
    /// <param name="named">The groups that the file names; null if all the radios transmit at once.</param>
    public static List<List<JudgedSource[]>> NeedingSums(List<JudgedSource[]> radios, IReadOnlyList<IReadOnlyList<string>>? named)
    {
        List<List<JudgedSource[]>> groups = named is null ? [radios] : AsNamed(radios, named);
        return groups.FindAll(group => group.Count > 1 || Array.Exists(group[0], source => source.Frame.Copies > 1));
    }

    // A radio that no group names is a group of its own.
    private static List<List<JudgedSource[]>> AsNamed(List<JudgedSource[]> radios, IReadOnlyList<IReadOnlyList<string>> named)
    {
        var byName = radios.ToDictionary(modes => modes[0].Finding.Source.Radio);
        var groups = named.Select(group => group.Select(radio => byName[radio]).ToList()).ToList();
        var grouped = groups.SelectMany(group => group).ToHashSet();
        foreach (var radio in radios.Where(radio => !grouped.Contains(radio)))
        {
            groups.Add([radio]);
        }

        return groups;
    }
}
