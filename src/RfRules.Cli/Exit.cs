namespace RfRules.Cli;

/// <summary>The exit codes, on which scripts depend.</summary>
internal static class Exit
{
    public const int Passed = 0;
    public const int DidNotPass = 1;
    public const int Unusable = 2;

    public static int For(bool passed) => passed ? Passed : DidNotPass;
}
