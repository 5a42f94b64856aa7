namespace RfRules.Workbench.Hosting;

/// <summary>What one request may cost. docs/workbench.md states the usual figures.</summary>
/// <param name="Time">From its headers to the end of its reply.</param>
/// <param name="Jobs">How many requests are worked on at once.</param>
internal sealed record Limits(long BodyBytes, TimeSpan Time, int Jobs)
{
    public static Limits Usual { get; } = new(BodyBytes: 64 << 20, TimeSpan.FromMinutes(2), Jobs: 32);
}
