using RfRules.Cli;

return Tool.Run(args, Terminal.OfThisProcess());
