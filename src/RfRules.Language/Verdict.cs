namespace RfRules;

/// <summary>What the rules conclude for a source, a group of radios or a device.</summary>
public enum Verdict
{
    /// <summary>A fact that the rules need is missing.</summary>
    Incomplete,

    /// <summary>Exempt from evaluation, or evaluated and within the limits.</summary>
    Pass,

    /// <summary>Not exempt, so it must be measured. This is not a failure.</summary>
    EvaluationRequired,

    /// <summary>Over a limit.</summary>
    Fail,
}
