using RfRules.Cli;

WarmUp.Start();
return Tool.Run(args, Terminal.OfThisProcess());
