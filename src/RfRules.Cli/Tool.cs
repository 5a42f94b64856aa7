using System.CommandLine;
using System.CommandLine.Parsing;
using RfRules.Cli.Commands;
using RfRules.Cli.Commands.Rules;

namespace RfRules.Cli;

internal static class Exit
{
    public const int Passed = 0;
    public const int DidNotPass = 1;
    public const int Unusable = 2;

    public static int For(bool passed) => passed ? Passed : DidNotPass;
}

/// <summary>The <c>rfrules</c> command line.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Decides whether a radio device meets the RF-exposure rules, and shows why.")
        {
            EvaluateCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            SolveCommand.Create(terminal),
            AuditCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            BatchCommand.Create(terminal),
            RulesCommand.Create(terminal),
            NewCommand.Create(terminal),
            NewCommand.CreateSchema(terminal),
        };
        var call = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            // A command that takes a list of files would otherwise take a misspelt option for one.
            if (
                call
                    .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
                    .FirstOrDefault(token =>
                        token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal)
                    ) is
                { } stray
            )
            {
                throw new RfRulesException(CallErrors.Unparsed(call, stray.Value));
            }

            if (call.Errors.Count > 0 && call.Action is not System.CommandLine.Help.HelpAction)
            {
                throw new RfRulesException(
                    CallErrors.Unparsed(call, call.UnmatchedTokens.Count > 0 ? call.UnmatchedTokens[0] : null)
                );
            }

            using var help = new StreamWriter(terminal.Output, Terminal.Utf8, leaveOpen: true);
            return call.Invoke(
                new()
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = help,
                    Error = terminal.Error,
                }
            );
        }
        catch (RfRulesException problem)
        {
            terminal.Error.Write(problem.Message + "\n");
            return Exit.Unusable;
        }
    }
}
