namespace RfRules;

/// <summary>How well a provision is attested, strongest first.</summary>
public enum Evidence
{
    /// <summary>Read in the regulation's own text.</summary>
    Primary,

    /// <summary>Read in a work that quotes or applies it.</summary>
    Secondary,

    /// <summary>Found in no source that was opened.</summary>
    Unverified,

    /// <summary>The citation is that of the built-in rules, but the provision, or a formula under it, is no longer theirs.</summary>
    Changed,
}
