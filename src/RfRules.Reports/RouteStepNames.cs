namespace RfRules.Reports;

/// <summary>The names that a trace gives to the lines of a route.</summary>
internal static class RouteStepNames
{
    public const string AppliesWhen = "applies when";
    public const string When = "when";
    public const string Limit = "limit";
}
