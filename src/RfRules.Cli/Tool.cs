using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using RfRules.Cli.Commands;
using RfRules.Cli.Commands.Rules;

namespace RfRules.Cli;

/// <summary>The <c>rfrules</c> command line.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        if (arguments.Length == 0)
        {
            // A script whose arguments came out empty must not see the exit code of a pass.
            Run(["--help"], terminal);
            return Exit.Unusable;
        }

        var parsed = Commands().Parse(arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is not HelpAction)
            {
                LongOptions.RefuseWrongDashes(arguments, parsed.CommandResult.Command);
            }

            RefuseIfUnparsed(parsed);
            if (parsed.Action is null && parsed.CommandResult.Command is ToolCommand command)
            {
                return command.Run(new Call(parsed, command.Shared, terminal));
            }

            return ShowHelpOrVersion(parsed, terminal);
        }
        catch (RfRulesException problem)
        {
            terminal.Error.Write(problem.Message + "\n");
            return Exit.Unusable;
        }
    }

    private static RootCommand Commands() =>
        new("Decides whether a radio device meets the RF-exposure rules, and shows why.")
        {
            new EvaluateCommand(),
            new ExplainCommand(),
            new SolveCommand(),
            new AuditCommand(),
            new ImportCommand(),
            new ReplayCommand(),
            new BatchCommand(),
            new ServeCommand(),
            new Command("rules", "Work on the rule files")
            {
                new ListCommand(),
                new ShowCommand(),
                new CheckCommand(),
                new TestCommand(),
                new FormatCommand(),
                new DiffCommand(),
                new ImpactCommand(),
                new ExportCommand(),
            },
            new NewCommand(),
            new SchemaCommand(),
        };

    private static void RefuseIfUnparsed(ParseResult parsed)
    {
        // A command that takes a list of files would otherwise take a misspelt option for one.
        var beforeDoubleDash = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash);
        if (beforeDoubleDash.FirstOrDefault(LooksLikeAnOption) is { } stray)
        {
            throw new RfRulesException(CallErrors.Stray(parsed, stray.Value));
        }

        if (parsed.Errors.Count == 0 || parsed.Action is HelpAction)
        {
            return;
        }

        // The first word that fits nowhere makes the parser complain of all that follow it.
        var unmatched = parsed.UnmatchedTokens;
        throw new RfRulesException(unmatched.Count > 0 ? CallErrors.Stray(parsed, unmatched[0]) : CallErrors.Unparsed(parsed));
    }

    private static bool LooksLikeAnOption(Token token) =>
        token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal);

    private static int ShowHelpOrVersion(ParseResult parsed, Terminal terminal)
    {
        using var output = new StreamWriter(terminal.Output, Terminal.Utf8, leaveOpen: true);
        var configuration = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
            Output = output,
            Error = terminal.Error,
        };
        return parsed.Invoke(configuration);
    }
}
