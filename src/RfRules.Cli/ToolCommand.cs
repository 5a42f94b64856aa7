using System.CommandLine;

namespace RfRules.Cli;

/// <summary>A command. Its constructor adds its arguments and options, in the order in which its help lists them.</summary>
/// <param name="formats">What it can write, the default first.</param>
internal abstract class ToolCommand(string name, string description, params IReadOnlyList<OutputFormat> formats)
    : Command(name, description)
{
    public SharedOptions Shared { get; } = new(formats);

    /// <summary>Gives the exit code.</summary>
    /// <exception cref="RfRulesException">The input, the rules or the call are unusable.</exception>
    public abstract int Run(Call call);

    /// <summary>Adds what every command about one device takes.</summary>
    protected void TakesDevice(Option ruleset)
    {
        Add(Shared.DeviceFile);
        Add(Shared.Device);
        Add(ruleset);
        ReadsDevices();
    }

    /// <summary>Adds what every command about many devices takes.</summary>
    protected void TakesFiles()
    {
        Add(Shared.Files);
        Add(Shared.Jobs);
        ReadsDevices();
    }

    /// <summary>Adds what every command about a whole folder of rules takes.</summary>
    protected void TakesFolder()
    {
        Add(Shared.Folder);
        Add(Shared.Rules);
        Add(Shared.With);
        TakesOutput();
    }

    protected void TakesRules()
    {
        Add(Shared.AsOf);
        Add(Shared.Rules);
        Add(Shared.With);
    }

    protected void TakesOutput()
    {
        Add(Shared.Format);
        Add(Shared.Output);
        if (Shared.Formats.Contains(OutputFormat.Csv))
        {
            Add(Shared.Bom);
        }
    }

    protected void TakesReadOptions()
    {
        Add(Shared.Columns);
        Add(Shared.Settings);
        Add(Shared.Answers);
        Add(Shared.Encoding);
        Add(Shared.Profile);
    }

    protected void ReadsDevices()
    {
        TakesRules();
        TakesReadOptions();
        TakesOutput();
    }
}
