namespace RfRules.Benchmarks;

/// <summary>The tool as a user has it, packed and installed in a scratch folder. Run from the root of the checkout.</summary>
internal sealed class InstalledTool
{
    private readonly string folder;

    public InstalledTool(string folder)
    {
        this.folder = folder;
        Console.Error.WriteLine("Packing and installing the tool…");
        Dotnet("pack", "src/RfRules.Cli", "--output", At("package"), "--disable-build-servers");
        Dotnet("tool", "install", "RfRules.Cli", "--source", At("package"), "--tool-path", At("tool"));
    }

    public string Program => At("tool/rfrules");

    /// <summary>The path of a file in the scratch folder.</summary>
    public string At(string name) => Path.Combine(folder, name);

    private static void Dotnet(params string[] words) =>
        new TimedProcess("dotnet", ["dotnet", .. words]) { HighestExitCode = 0 }.Run();
}
